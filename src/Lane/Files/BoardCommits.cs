namespace Lane.Files;

/// <summary>Commits a board of files with the version control around it, or takes back what is not committed.</summary>
internal sealed class BoardCommits(Checkout checkout)
{
    public const string DefaultMessage = "lane: {subject}";

    public static readonly string[] Placeholders = ["subject", "operation", "task", "title", "actor"];

    private VersionControl Control => checkout.Control.Name is null ? throw checkout.Control.None() : checkout.Control;

    /// <summary>Commits after a change, if the board asks for that. The change stands whatever comes of it.</summary>
    public IEnumerable<string> After(DraftedChange change)
    {
        var (draft, record) = (change.Draft, change.Record!);
        if (!draft.Config.CommitsAtOnce || Environment.GetEnvironmentVariable(Tool.Committing) is not null)
        {
            return [];
        }

        try
        {
            var only = record.Notes.Select(note => note.Task).Distinct().ToList() is [{ } id] ? TaskDocument.TryParse(id, draft.Files.GetValueOrDefault(BoardPaths.Task(id))) : null;
            var task = only is null && record.Notes is [{ Task: { } other }] ? checkout.Index.Read(board => board.Find(other)) : null;
            Commit(Fill(draft.Config.CommitMessage, record.Subject, record.Operation, only is null ? task?.Name : draft.Config.NameOf(only.Id, only.Number), only?.Title ?? task?.Title, record.Actor));
            return [];
        }
        catch (LaneException error)
        {
            return [$"The change is saved, but not committed. {error.Message} Later, run: lane commit"];
        }
    }

    /// <summary>A message that says what a commit of these changes holds.</summary>
    public string Describe(BoardDiff diff, BoardConfig config, WriteOptions options)
    {
        (string Word, IReadOnlyList<TaskDiff> Tasks)[] kinds = [("add", diff.Added), ("change", diff.Changed), ("remove", diff.Removed)];
        var lines = kinds.SelectMany(kind => kind.Tasks.Select(task => (Task: task, Text: $"{kind.Word} {task.Name}: {task.Title}"))).ToList();
        var only = lines is [var one] ? one.Task : null;
        var subject = only is not null ? lines[0].Text
            : lines.Count > 0 ? string.Join(", ", kinds.Where(kind => kind.Tasks.Count > 0).Select(kind => $"{kind.Word} {Words.Count(kind.Tasks.Count, "task")}"))
            : diff.Settings.Count > 0 ? "change the settings" : "update the board";
        return Fill(config.CommitMessage, subject, "commit", only?.Name, only?.Title, checkout.ActorFor(options).Name)
            + (lines.Count is > 1 and <= 50 ? "\n\n" + string.Join('\n', lines.Select(line => Plain(line.Text))) : "");
    }

    /// <summary>False if the board has no change to commit.</summary>
    public bool Commit(string message)
    {
        if (checkout.Store.Disk.Marked() is [var marked, ..])
        {
            throw LaneException.Refused("conflict_markers", $"{checkout.Folder.Shown(marked.Path)} has conflict markers.", "Finish the merge with: lane doctor --fix");
        }

        // The write lock stays free, since a hook may call lane.
        using var turn = FileLock.Acquire(Path.Combine(checkout.Store.CacheDirectory, "commit.lock"), checkout.Options.Cancellation);
        return Control.Commit(message);
    }

    /// <summary>Puts the board's files back as they were last committed. The journal keeps what they held, for <c>undo</c>.</summary>
    public bool Discard(WriteOptions options)
    {
        var saved = Control.Head is { } head ? checkout.Store.ReadSaved(head) : [];
        if (saved.Count == 0)
        {
            throw LaneException.Refused("never_committed", "The board has never been committed, so there is nothing to go back to.", "Commit it with 'lane commit', or remove it with 'lane destroy --yes'.");
        }

        var actor = checkout.ActorFor(options);
        checkout.Index.Read(board =>
        {
            new Draft(board, actor, options).RequireRole(AgentAction.Delete);
            return true;
        });
        if (options.DryRun)
        {
            return true;
        }

        var changed = checkout.Store.Reset(saved, edits => new ChangeRecord(Ids.NewLong(), "discard", actor.Name, Times.Now(checkout.Options.Clock), "discard what was not committed", [
            .. edits.Select(file => BoardPaths.Classify(file.Path).Task).Distinct().Select(task => new ChangeNote(task, "discard", ""))]));
        Control.Unstage();
        return changed;
    }

    /// <summary>A host reads "fixes #12" or "@name" in a commit as an instruction, so tasks' text is made harmless.</summary>
    private static string Plain(string? text) => Draft.Defuse(ChangeRecord.OneLine(text ?? "", 120));

    private static string Fill(string template, params string?[] values) => string.Concat(template.Split('{').Select((part, i) =>
        i > 0 && part.Split('}', 2) is [var name, var rest] && Array.IndexOf(Placeholders, name) is >= 0 and var at ? Plain(values[at]) + rest : i > 0 ? "{" + part : part)).Trim() is { Length: > 0 } message
        ? message
        : Fill(DefaultMessage, values);
}
