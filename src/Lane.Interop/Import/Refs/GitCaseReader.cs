using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads git-case: the branch <c>cases</c>, with a folder of small files for each case.</summary>
internal sealed class GitCaseReader() : RefReader(fetches: false)
{
    public override string Format => "git-case";

    protected override ImportedBoard? Read(GitRepository repository)
    {
        if (ReadBranch(repository, ["cases"], path => path.Split('/') is [var name, "description"] && name.All(char.IsAsciiHexDigit)) is not var (branch, folders))
        {
            return null;
        }

        var board = new ImportedBoard(Format);
        foreach (var folder in folders)
        {
            if (folder.FirstOrDefault(file => file.Path == "description") is { } description)
            {
                board.Tasks.Add(ReadCase($"{branch}:{folder.Key}", folder.Key, description.Text, [.. folder]));
            }
            else
            {
                board.Skipped.Add(($"{branch}:{folder.Key}", "it has no description, so it is not a case"));
            }
        }

        return board;
    }

    private static ImportedTask ReadCase(string source, string key, string description, List<BranchFile> files)
    {
        string? Text(string path) => files.Find(file => file.Path == path)?.Text is { Length: > 0 } text ? text : null;
        var created = SourceDates.Instant(Text("created"));
        var (labels, comments, attachments, extra) = (new List<string>(), new List<ImportedComment>(), new List<(string, byte[])>(), new List<(string, YamlValue)>());
        foreach (var file in files)
        {
            switch (file.Path.Split('/'))
            {
                case ["marks", var mark]:
                    labels.Add(mark);
                    break;
                case ["comments", var id]:
                    comments.Add(ReadComment(id, file.Text));
                    break;
                case ["files", var name, _]:
                    attachments.Add((name, file.Content));
                    break;
                case ["description" or "type" or "state" or "assigned"] or ["comments" or "ids", ..] or ["fields", "priority"]:
                case ["created"] when created is not null:
                    break;
                case var parts:
                    extra.Add((parts[^1], YamlValue.Of(file.Text)));
                    break;
            }
        }

        extra.AddRange(files.Where(file => file.Path.StartsWith("ids/", StringComparison.Ordinal)).GroupBy(file => file.Text, file => file.Path["ids/".Length..])
            .Select(commits => ($"{commits.Key}_commits", YamlValue.List(commits))));
        var lines = description.Split('\n', 2);
        return new ImportedTask(key, key, source, lines[0].Trim())
        {
            Aliases = key.Length > 8 ? [key[..8]] : [],
            Status = Text("state") ?? "new",
            Type = Text("type") ?? "bug",
            Priority = Text("fields/priority"),
            Assignees = Text("assigned") is { } person ? [person] : [],
            Labels = labels,
            Created = created ?? comments.Min(comment => comment.Created),
            Updated = comments.Select(comment => comment.Created).Append(created).Max(),
            Body = lines is [_, var body] ? body.Trim('\r', '\n') : "",
            Comments = comments,
            Attachments = attachments,
            Extra = extra,
        };
    }

    /// <summary>A comment is like a mail. Headers that lane has no place for stay above its text.</summary>
    private static ImportedComment ReadComment(string id, string text)
    {
        var parts = text.Replace("\r\n", "\n", StringComparison.Ordinal).Split("\n\n", 2);
        var headers = parts[0].Split('\n').ToList();
        string? Take(string name) => headers.Find(line => line.StartsWith(name + ":", StringComparison.OrdinalIgnoreCase)) is { } line && headers.Remove(line) ? line[(name.Length + 1)..].Trim() : null;

        var (author, date) = (Take("From"), Take("Date"));
        var created = SourceDates.Instant(date);
        headers.AddRange(date is not null && created is null ? [$"Date: {date}"] : []);
        return new ImportedComment(id, author, created, string.Join("\n\n", parts.Skip(1).Prepend(string.Join('\n', headers))).Trim('\n'));
    }
}
