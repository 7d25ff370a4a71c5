using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads TicGit and TicGit-ng: a branch with a folder for each ticket, whose data is mostly in file names.</summary>
internal sealed partial class TicGitReader() : RefReader(fetches: false)
{
    public override string Format => "ticgit";

    protected override ImportedBoard? Read(GitRepository repository)
    {
        if (ReadBranch(repository, ["ticgit-ng", "ticgit"], path => FolderName().IsMatch(path.Split('/')[0])) is not var (branch, folders))
        {
            return null;
        }

        var board = new ImportedBoard(Format);
        board.Statuses.AddRange([("open", Category.Open), ("hold", Category.Triage), ("resolved", Category.Done), ("invalid", Category.Cancelled)]);
        foreach (var folder in folders)
        {
            if (FolderName().Match(folder.Key) is { Success: true } name)
            {
                board.Tasks.Add(ReadTicket(board, $"{branch}:{folder.Key}", name, [.. folder]));
            }
            else
            {
                board.Skipped.Add(($"{branch}:{folder.Key}", "it is not named like a ticket"));
            }
        }

        return board;
    }

    private static ImportedTask ReadTicket(ImportedBoard board, string source, Match name, List<BranchFile> files)
    {
        var created = SourceDates.Instant(name.Groups[1].Value);
        List<string> states = [], people = [], tags = [];
        var (comments, attachments, extra) = (new List<ImportedComment>(), new List<(string, byte[])>(), new List<(string, YamlValue)>());
        foreach (var file in files)
        {
            switch (file.Path.Split('_', 2))
            {
                case ["STATE", var state]:
                    states.Add(state);
                    break;
                case ["ASSIGNED", var person]:
                    people.Add(person);
                    break;
                case ["TAG", var tag]:
                    tags.Add(tag);
                    break;
                case ["COMMENT", var rest] when rest.Split('_', 2) is [var time, .. var author]:
                    comments.Add(new ImportedComment(rest, string.Concat(author), SourceDates.Instant(time), file.Text));
                    break;
                case var _ when file.Path.StartsWith("ATTACHMENTS/", StringComparison.Ordinal):
                    attachments.Add((AttachmentStart().Replace(file.Path, ""), file.Content));
                    break;
                case not (["TITLE"] or ["TICKET", "TITLE" or "ID"]) when file.Path != "POINTS" || SourceNumbers.Parse(file.Text) is null:
                    extra.Add((file.Path, YamlValue.Of(file.Text)));
                    break;
            }
        }

        if (states.Count > 1)
        {
            board.Warnings.Add($"{source} has the states {string.Join(" and ", states)}. It was given the last.");
        }

        BranchFile? Find(string path) => files.Find(file => file.Path == path && file.Text.Length > 0);
        var opening = comments.Find(comment => comment.Created == created);

        // TicGit calls a ticket by the start of the hash of its TICKET_ID file.
        var hash = Find("TICKET_ID")?.BlobId;
        return new ImportedTask(hash?[..6] ?? name.Value, name.Value, source, (Find("TITLE") ?? Find("TICKET_TITLE"))?.Text ?? name.Groups[2].Value.Replace('-', ' ').Trim())
        {
            Aliases = hash is null ? [] : [name.Value],
            Status = states.LastOrDefault() ?? "open",
            Labels = tags,
            Assignees = people,
            Estimate = SourceNumbers.Parse(Find("POINTS")?.Text),
            Author = opening?.Author,
            Created = created,
            Updated = comments.Select(comment => comment.Created).Append(created).Max(),
            Body = opening?.Body ?? "",
            Comments = comments,
            Attachments = attachments,
            Extra = extra,
        };
    }

    [GeneratedRegex("^([0-9]{9,11})_(.*)_[0-9]+$")]
    private static partial Regex FolderName();

    [GeneratedRegex("^ATTACHMENTS/([0-9]+_([^@]*@[^_]*|[^_]*)_(@@)?)?")]
    private static partial Regex AttachmentStart();
}
