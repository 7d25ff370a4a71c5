using System.Text;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Agents.Running;

/// <summary>Writes what an agent is told of its task.</summary>
internal sealed class TaskPrompt(Board board, RunPlan plan, TaskDetail detail)
{
    private const int MostComments = 20;
    private const int MostCommentCharacters = 4_000;
    private const int MostParentCharacters = 8_000;
    private const int MostDiffCharacters = 40_000;
    private const int LogLines = 60;

    private readonly StringBuilder text = new();

    private TaskItem Task => detail.Task;

    /// <param name="branch">The branch of its worktree, if it has one.</param>
    /// <param name="state">What is to be said of the work that is there already.</param>
    public string Write(string? branch, string? state)
    {
        text.Append($"# {Task.Name}: {Task.Title}\n");
        Section(null, detail.Body);
        Section("What to do now", plan.Followup?.Message);
        var feedback = RunNotes.Feedback(detail);
        Section("The earlier work was rejected", string.Join("\n\n", feedback.Select(comment => $"{comment.Author} said: {RunNotes.WithoutLabel(comment).Trim()}")));
        Section(detail.Parent is { } parent ? $"Part of {parent.Name}: {parent.Title}" : null, detail.Parent is null ? null : Cut(board.Get(detail.Parent.Id).Body, MostParentCharacters), evenIfEmpty: true);
        Section("Builds on", string.Join('\n', detail.Dependencies.Select(other => $"- {other.Name}: {other.Title}")));
        Section("Comments", string.Join("\n\n", detail.Comments.Except(feedback).TakeLast(MostComments).Select(comment => $"{comment.Author}: {Cut(comment.Body.Trim(), MostCommentCharacters)}")));
        EarlierRun();
        Section("This board's instructions", Task.Config.Instructions);
        Section("How to work", string.Join('\n', Rules(branch, state).OfType<string>().Select(rule => $"- {rule}")));
        return text.ToString();
    }

    private static string Cut(string text, int limit) => text.Length <= limit ? text : $"{text[..(char.IsHighSurrogate(text[limit - 1]) ? limit - 1 : limit)]}\n[The rest is left out.]";

    /// <summary>A fence that the text itself can't close.</summary>
    private static string? Fenced(string content)
    {
        var fence = "```";
        while (content.Contains(fence, StringComparison.Ordinal))
        {
            fence += "`";
        }

        return string.IsNullOrWhiteSpace(content) ? null : $"{fence}\n{content.TrimEnd()}\n{fence}";
    }

    private void EarlierRun()
    {
        var lastNote = detail.Comments.LastOrDefault(RunNotes.IsNote);
        var earlier = plan.Followup?.Earlier ?? (lastNote is null || RunNotes.Outcome(lastNote) == RunOutcome.Succeeded ? null : new RunStore(board).Read(lastNote.Body.Split(' ')[0]));
        if (earlier is null)
        {
            return;
        }

        Section($"The end of the log of {earlier.Id} ({earlier.Outcome.Name()})", Fenced(string.Join('\n', RunOutput.LastLines(earlier, LogLines).Select(line => ChangeRecord.OneLine(line, 500)))));
        Section($"The changes of {earlier.Id}", plan.Followup is null ? null : Fenced(Cut(Encoding.UTF8.GetString(RunDiff.Read(board, earlier)), MostDiffCharacters)));
    }

    private IEnumerable<string?> Rules(string? branch, string? state)
    {
        // A board of files has another copy in each worktree, and the claim is in this one.
        var lane = branch is not null && board.Home is not Clone ? $"lane -C {Shell.Quote(board.Home.Location)}" : "lane";
        var files = FileClaims.Of(Task);
        yield return plan.Options.Mode == AgentMode.Interactive
            ? "A person is at the terminal. Read this, then wait for what they ask."
            : "Do this task and nothing else. No one is there to answer questions. End with a short summary of what you did.";
        yield return branch is null ? null : $"You are in a worktree of your own, on the branch {branch}. Stay on it, and don't push. What you leave uncommitted is committed for you.";
        yield return state ?? (branch is not null && RunNotes.WasRejected(detail) ? "The work that was rejected is not here, unless it has been merged. Do the whole task." : null);
        yield return files.Count == 0 ? null : $"Other agents may be at work, so keep to these files: {string.Join(", ", files)}";
        yield return plan.Verify is null ? null : $"The work counts only if this passes: {plan.Verify}";
        yield return Task.ChecklistDone == Task.ChecklistTotal ? null : $"Tick each item of the checklist as you finish it: {lane} check {Task.Handle} NUMBER";
        yield return $"The task is claimed for you. Don't move, close, release or hand it off: that is done when you exit. To leave a note: {lane} comment {Task.Handle} TEXT";
        yield return $"If it can't be done, say why and exit: {lane} edit {Task.Handle} --block REASON";
    }

    private void Section(string? heading, string? content, bool evenIfEmpty = false)
    {
        var isEmpty = string.IsNullOrWhiteSpace(content);
        text.Append(heading is null || (isEmpty && !evenIfEmpty) ? "" : $"\n## {heading}\n").Append(isEmpty ? "" : $"\n{content!.Trim('\r', '\n')}\n");
    }
}
