using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads beads: <c>.beads/issues.jsonl</c>, or the tables that newer versions keep in <c>.beads/backup/</c>.</summary>
internal sealed class BeadsReader : FileReader
{
    private static readonly string[] Tables = ["comments", "dependencies", "labels"];

    public override string Format => "beads";

    public override ImportedBoard? ReadFolder(string path, BoardOptions options)
    {
        if (FolderNamed(path, ".beads") is not { } root)
        {
            return null;
        }

        var board = Start();
        var named = JsonRecords.TryParse(TextDecoder.ToUtf8(BytesOf(root["metadata.json"], board)).Span)["jsonl_export"].Text;
        var (file, content) = new[] { "issues.jsonl", named, "beads.jsonl", "backup/issues.jsonl" }.OfType<string>().Distinct()
            .Select(name => (File: root[name], Content: BytesOf(root[name], board, Limits.InputBytes)))
            .FirstOrDefault(found => found.Content is not null && !new JsonRecords(found.Content).First.IsNull);
        if (content is null)
        {
            board.Obstacle = LaneException.NotFound(
                "nothing_to_import",
                $"No issues can be read from .beads: {root.Fault ?? (board.Skipped is [var (name, reason), ..] ? $"{name}: {reason}" : "it holds no exported ones")}.",
                "If they are only in its database, write them out with: bd export -o .beads/issues.jsonl");
            return board;
        }

        var tables = Tables.Where(_ => file.Parent != root).Select(table => root[$"backup/{table}.jsonl"])
            .SelectMany(table => Rows(board, table.Path, BytesOf(table, board, Limits.InputBytes) ?? []).Select(row => (Table: table.Stem, row.Source, row.Value)));
        var rows = tables.ToList();
        Read(board, file.Path, content, rows.ToLookup(row => (row.Table, row.Value["issue_id"].Text), row => row.Value));
        var keys = board.Tasks.Select(task => task.Key).ToHashSet();
        board.Skipped.AddRange(rows.Where(row => !keys.Contains(row.Value["issue_id"].Text ?? "")).Select(row => (row.Source, $"its issue {row.Value["issue_id"].Text} doesn't exist")));
        return board;
    }

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        var first = new JsonRecords(content).First;
        if (first["id"].Text is null || first["issue_type"].IsNull || first["created_at"].IsNull || !first["number"].IsNull)
        {
            return null;
        }

        var board = Start();
        Read(board, null, content, null);
        return board;
    }

    private static IEnumerable<(string Source, YamlValue Value)> Rows(ImportedBoard board, string? file, ArraySegment<byte> content)
    {
        foreach (var (line, value) in new JsonRecords(content).Read())
        {
            var source = file is null ? $"line {line}" : $"{file}:{line}";
            if (value is YamlMapping)
            {
                yield return (source, value);
            }
            else
            {
                board.Skipped.Add((source, "it is not a JSON object"));
            }
        }
    }

    private static void Read(ImportedBoard board, string? file, ArraySegment<byte> content, ILookup<(string Table, string? Issue), YamlValue>? tables)
    {
        var issues = new OrderedDictionary<string, ImportedTask>();
        foreach (var (source, value) in Rows(board, file, content))
        {
            if (value["id"].Text is not { Length: > 0 } key)
            {
                board.Skipped.Add((source, "it is not an issue with an id"));
                continue;
            }

            var task = ReadIssue(key, source, new JsonRecord(value), table => tables?[(table, key)] ?? []);
            if (issues.TryGetValue(key, out var other))
            {
                // Merges leave one issue on many lines. As in beads, the newest stands, and a comment on any of them is kept.
                (task, other) = other.Updated > task.Updated ? (other, task) : (task, other);
                board.Skipped.Add((other.Source, $"it is an older copy of {key}"));
                task = task with { Comments = [.. other.Comments.ExceptBy(task.Comments.Select(comment => comment.Key), comment => comment.Key), .. task.Comments] };
            }

            issues[key] = task;
        }

        board.Tasks.AddRange(issues.Values);
        SourceNumbers.NumberByKeys(board.Tasks);
        board.Skipped.AddRange(board.Tasks.Where(task => task.Status == "tombstone").Select(task => (task.Source, $"{task.Key} was deleted in beads")));
        board.Tasks.RemoveAll(task => task.Status == "tombstone");
    }

    private static ImportedTask ReadIssue(string key, string source, JsonRecord issue, Func<string, IEnumerable<YamlValue>> table)
    {
        var links = new List<(string Kind, string Key)>();
        foreach (var link in issue.Take("dependencies").Items.Concat(table("dependencies")))
        {
            // The issue that holds the record is the one that waits, whichever of beads' words says so.
            var kind = (link["type"].Text ?? link["dependency_type"].Text ?? "blocks").ToLowerInvariant().Replace('_', '-');
            links.Add((kind switch { "blocks" or "blocked-by" or "conditional-blocks" or "waits-for" => "depends-on", "parent-child" => "parent", _ => kind }, link.Text ?? link["depends_on_id"].Text ?? link["id"].Text ?? ""));
        }

        var body = issue.Text("description", "body") ?? "";
        foreach (var (heading, name) in new[] { ("Design", "design"), (Checklist.CriteriaHeading, "acceptancecriteria"), ("Notes", "notes") })
        {
            body = issue.Text(name) is { } text ? ImportText.WithSection(body, heading, text) : body;
        }

        // These are the database's own bookkeeping.
        issue.Drop((name, value) => name is "id" or "contenthash" || (name, value.Text) is ("sourcerepo", ".") or ("type", "issue") || name.EndsWith("count", StringComparison.Ordinal) || value is YamlScalar { IsBare: true, Text: "0" or "false" } && name != "priority");
        var (status, created) = (issue.Text("status") is { } word ? string.Intern(word) : "open", issue.Instant("createdat", "created"));
        return new ImportedTask(key, $"{key}\n{created?.ToUnixTimeSeconds()}", source, issue.Text("title") ?? "")
        {
            Status = status,
            Priority = issue.Text("priority"),
            Type = issue.Text("issuetype", "type"),
            Author = issue.Text("createdby"),
            Assignees = issue.Names("assignee"),
            Labels = [.. issue.Names("labels"), .. table("labels").Select(row => row["label"].Text).OfType<string>()],
            Parent = issue.Text("parent", "parentid"),
            DependsOn = issue.Names("blockedby", "dependson"),
            Links = links.Count == 0 ? [] : links,
            BlockReason = status == "blocked" ? "blocked in beads" : null,
            Due = issue.Date("dueat"),
            DeferredUntil = issue.Instant("deferuntil"),
            Estimate = issue.Amount("estimatedminutes") is { } minutes ? Math.Round(minutes / 60, 2) : null,
            Resolution = issue.Text("closereason"),
            Created = created,
            Started = issue.Instant("startedat"),
            Closed = issue.Instant("closedat"),
            Updated = issue.Instant("updatedat", "updated"),
            Body = body,
            Comments = [.. issue.Take("comments").Items.Concat(table("comments")).Select(CommentOf)],
            Extra = issue.Rest,
        };
    }

    private ImportedBoard Start()
    {
        var board = new ImportedBoard(Format)
        {
            Categories = { ["blocked"] = Category.Open, ["deferred"] = Category.Triage, ["pinned"] = Category.Triage, ["hooked"] = Category.Active },
        };
        board.Statuses.AddRange([("open", Category.Open), ("in_progress", Category.Active), ("closed", Category.Done)]);
        board.Priorities.AddRange(["4", "3", "2", "1", "0"]);
        return board;
    }
}
