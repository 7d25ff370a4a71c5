namespace Lane.Agents.Running;

/// <summary>The comment that each run leaves on its task. It is all that other clones know of the run.</summary>
internal static class RunNotes
{
    private const string Rejection = "Rejected: ";
    private const int MostAnswer = 2_000;

    public static string Write(RunRecord run, Ending ending, string? answer)
    {
        var tokens = run.Usage is { } used ? $"{used.InputTokens} tokens in, {used.OutputTokens} out" : null;
        var facts = new[] { run.Agent, Times.Roughly((run.Ended ?? DateTimeOffset.UtcNow) - run.Started), tokens, run.Cost is { } cost ? Dollars(cost) : null }.OfType<string>();
        var quoted = answer is null ? "" : $"\n\n> {(answer.Length > MostAnswer ? string.Concat(answer.EnumerateRunes().Take(MostAnswer)) + "..." : answer).ReplaceLineEndings("\n> ")}";
        return $"{Opening(run.Id, ending.Outcome)} ({string.Join(", ", facts)}). {ending.Reason}{quoted}";
    }

    public static string Dollars(decimal cost) => $"${cost:0.00##}";

    public static bool IsNote(Comment comment) => comment.Body.StartsWith(RunRecord.IdPrefix, StringComparison.Ordinal) && Outcome(comment) is not null;

    public static RunOutcome? Outcome(Comment comment) => comment.Body.Split(' ', 3) is [_, var word, _] ? RunOutcomes.Parse(word) : null;

    /// <summary>Whether the task's comments tell of a merge.</summary>
    public static bool Tell(TaskDetail task, string commit) =>
        task.Comments.Any(comment => IsNote(comment) && Outcome(comment) == RunOutcome.Succeeded && comment.Body.Contains(LogEntry.Short(commit), StringComparison.Ordinal));

    /// <summary>What reviewers have said against the work since a run last handed it off.</summary>
    public static List<Comment> Feedback(TaskDetail task) =>
        [.. task.Comments.Reverse().TakeWhile(comment => !IsNote(comment) || Outcome(comment) != RunOutcome.Succeeded).Where(IsRejection).Reverse()];

    /// <summary>Whether a run's work was rejected, and no run has answered that.</summary>
    public static bool WasRejected(TaskDetail task) => Feedback(task).Count > 0 && task.Comments.Any(IsNote);

    public static string WithoutLabel(Comment rejection) => rejection.Body[Rejection.Length..];

    private static bool IsRejection(Comment comment) => comment.Body.StartsWith(Rejection, StringComparison.Ordinal);

    private static string Opening(string run, RunOutcome outcome) => $"{run} {outcome.Name()}";
}
