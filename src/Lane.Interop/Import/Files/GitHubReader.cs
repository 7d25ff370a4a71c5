using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads the JSON that <c>gh issue list --json</c> prints, and that of GitHub's REST API.</summary>
internal sealed class GitHubReader : FileReader
{
    /// <summary>lane's key for each of GitHub's that is called otherwise.</summary>
    private static readonly Dictionary<string, string> Keys = new()
    {
        ["state"] = TaskKeys.Status,
        ["closed"] = TaskKeys.Status,
        ["statereason"] = TaskKeys.Resolution,
        ["issuetype"] = TaskKeys.Type,
        ["user"] = TaskKeys.Author,
        ["htmlurl"] = "url",
        ["blockedby"] = TaskKeys.DependsOn,
        ["blocking"] = TaskKeys.DependsOn,
        ["subissues"] = TaskKeys.Parent,
        ["createdat"] = TaskKeys.Created,
        ["closedat"] = TaskKeys.Closed,
        ["updatedat"] = TaskKeys.Updated,
    };

    public override string Format => "github";

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        var records = new JsonRecords(content);
        var first = records.First;
        if (first["number"].Integer is null || first["title"].IsNull || !first["status"].IsNull)
        {
            return null;
        }

        var board = new ImportedBoard(Format) { Covers = [] };
        var milestones = new OrderedDictionary<string, ImportedTask>();
        var labels = new OrderedDictionary<string, ImportedLabel>(Names.Comparer);
        foreach (var (position, (line, value)) in records.Read().Index())
        {
            if (value?["number"].Integer is not { } number)
            {
                board.Skipped.Add(($"item {position + 1}, line {line}", "it is not an issue with a number"));
                continue;
            }

            foreach (var label in value["labels"].Items.Where(label => label["name"].Text is not null))
            {
                labels.TryAdd(label["name"].Text!, new ImportedLabel(label["name"].Text!, label["color"].Text is { Length: 6 } color ? "#" + color : null, label["description"].Text));
            }

            board.Covers.UnionWith(value.Pairs.Select(pair => Keys.GetValueOrDefault(JsonRecord.Plain(pair.Key)) ?? pair.Key));
            board.Add(ReadIssue(number, new JsonRecord(value), milestones));
        }

        board.Tasks.AddRange(milestones.Values);
        board.Labels.AddRange(labels.Values);
        return board;
    }

    private static ImportedTask ReadIssue(int number, JsonRecord issue, OrderedDictionary<string, ImportedTask> milestones)
    {
        static IEnumerable<string> Numbers(YamlValue list) => (list["nodes"].IsNull ? list : list["nodes"]).Items.Select(item => item["number"].Text).OfType<string>();

        var (created, closed) = (issue.Instant("createdat"), issue.Instant("closedat"));
        var isClosed = issue.Text("state") is { } state ? JsonRecord.Plain(state) is "closed" or "merged" : issue.Take("closed").IsTrue || closed is not null;
        var reason = issue.Text("statereason")?.ToLowerInvariant().Replace('_', ' ');
        var (milestone, url) = (new JsonRecord(issue.Take("milestone")), issue.Text("htmlurl", "url"));
        var milestoneKey = milestone.Text("title") is { } title && $"milestone {milestone.Text("number") ?? title}" is var key
            && (milestones.ContainsKey(key) || milestones.TryAdd(key, new ImportedTask(key, key, key, title)
            {
                HasKey = false,
                Type = "milestone",
                Status = milestone.Text("state")?.ToLowerInvariant() ?? "open",
                Due = milestone.Date("dueon"),
                Body = milestone.Text("description") ?? "",
            })) ? key : null;

        // What is left out is derived from the rest, or is an address in GitHub's API.
        issue.Drop((name, value) => name is "id" or "number" or "nodeid" or "closed" or "subissuessummary" or "issuedependenciessummary" || name.EndsWith("url", StringComparison.Ordinal) || value is YamlScalar { IsBare: true, Text: "false" });
        return new ImportedTask($"{number}", $"{number}\n{created?.ToUnixTimeSeconds().ToString() ?? url}", $"issue {number}", issue.Text("title") ?? "")
        {
            Number = number,
            Status = !isClosed ? "open" : reason is "not planned" or "duplicate" ? "cancelled" : "closed",
            Resolution = isClosed ? reason : null,
            Type = issue.Text("issuetype", "type")?.ToLowerInvariant(),
            Author = issue.Text("author", "user"),
            Labels = issue.Names("labels"),
            Assignees = [.. issue.Names("assignees").Union(issue.Names("assignee"))],
            Milestone = milestoneKey,
            Parent = Numbers(issue.Take("parent")).FirstOrDefault(),
            DependsOn = [.. Numbers(issue.Take("blockedby"))],
            Links = [.. Numbers(issue.Take("blocking")).Select(other => ("blocks", other)), .. Numbers(issue.Take("subissues")).Select(other => ("child", other))],
            Created = created,
            Closed = closed,
            Updated = issue.Instant("updatedat"),
            Body = issue.Text("body") ?? "",
            Comments = [.. issue.Take("comments").Items.OfType<YamlMapping>().Select(CommentOf)],
            Extra = [("url", YamlValue.Of(url)), .. issue.Rest],
        };
    }
}
