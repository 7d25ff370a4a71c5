using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>The state of one of git-bug's bugs, as its operations are applied in order.</summary>
internal sealed class GitBugReplay(ImportedBoard board, string id, GitObjects objects)
{
    private readonly List<string> labels = [];
    private readonly OrderedDictionary<string, ImportedComment> comments = [];
    private readonly OrderedDictionary<string, YamlValue> metadata = [];
    private readonly List<(string Name, byte[] Content)> attachments = [];
    private ImportedTask task = new(id, id, "refs/bugs/" + id, "") { Aliases = [id[..7]], Status = "open" };
    private string? opening;

    public string Source => task.Source;

    public void Apply(string operationId, YamlValue operation, string? author)
    {
        var (time, message, target) = (SourceDates.Instant(operation["timestamp"].Text), operation["message"].Text ?? "", operation["target"].Text ?? "");
        void Log(string action, string detail) => board.Events.AddRange(time is null ? [] : [new ImportedEvent(time.Value, author ?? "unknown", action, id, detail)]);
        switch (operation["type"].Integer)
        {
            case 1:
                opening = operationId;
                task = task with { Title = operation["title"].Text ?? "", Body = message, Author = author, Created = time };
                Remember(operation["metadata"]);
                Log("create", task.Title);
                break;
            case 2:
                task = task with { Title = operation["title"].Text ?? task.Title };
                Log("edit", $"title, was: {operation["was"].Text}");
                break;
            case 3:
                comments[operationId] = new ImportedComment(operationId, author, time, message);
                break;
            case 4:
                var (was, isClosed) = (task.Status, operation["status"].Integer == 2);
                task = task with { Status = isClosed ? "closed" : "open", Closed = isClosed ? time : null };
                Log("move", $"{was} -> {task.Status}");
                break;
            case 5:
                labels.AddRange([.. operation["added"].Strings.Except(labels)]);
                labels.RemoveAll(operation["removed"].Strings.Contains);
                Log("edit", $"labels {string.Join(' ', [.. operation["added"].Strings.Select(name => "+" + name), .. operation["removed"].Strings.Select(name => "-" + name)])}");
                break;
            case 6 when target == opening || target == id:
                task = task with { Body = message };
                break;
            case 6 when comments.TryGetValue(target, out var comment):
                comments[target] = comment with { Body = message };
                break;
            case 8 when target == opening || target == id:
                Remember(operation["new_metadata"]);
                return;
            case 7 or 8:
                return;
            case var type:
                board.Skipped.Add((Source, type == 6 ? "an edit names a comment that the bug lacks" : $"an operation has the unknown type {operation["type"].Display}"));
                return;
        }

        task = task with { Updated = task.Updated > time ? task.Updated : time ?? task.Updated };
        foreach (var hash in operation["files"].Strings.Where(GitRefs.IsObjectId))
        {
            if (objects.ReadMany([hash], Limits.FileBytes + 1).First() is { } content)
            {
                attachments.Add((hash, content));
            }
            else
            {
                board.Skipped.Add((Source, $"its file {hash} is not in the repository"));
            }
        }
    }

    public ImportedTask ToTask() => task with { Labels = labels, Comments = [.. comments.Values], Attachments = attachments, Extra = [.. metadata.Select(pair => (pair.Key, pair.Value))] };

    private void Remember(YamlValue values)
    {
        foreach (var (key, value) in values.Pairs)
        {
            metadata.TryAdd(key, value);
        }
    }
}
