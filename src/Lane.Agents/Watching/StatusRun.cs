using Lane.Agents.Running;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Agents.Watching;

/// <summary>One run of a status's agent on a task that it has just taken.</summary>
internal sealed class StatusRun(LiveRun run, RunOptions options, StatusRule rule, TaskItem task, Func<Board> openBoard) : WatchedRun(run, options)
{
    public string Status => task.Status;

    protected override Ending Work(Board board)
    {
        Ending ending;
        using (var lease = task.Category.IsClosed() ? null : new Lease(openBoard(), task, takesBack: false))
        {
            try
            {
                ending = Attempt(board, Options with { Interruption = () => lease?.Lost ?? Options.Interruption?.Invoke() });
            }
            catch (LaneException error)
            {
                // Ctrl-C reaches the watcher's own git too, and what that breaks is no one's failure.
                ending = Run.Interruption(Options) ?? new(RunOutcome.Failed, $"{error.Message} {error.Hint}");
            }

            ending = lease?.Check(fetches: false) ?? ending;
        }

        // Work that is done must not be done again because the settings happen to be broken.
        while (board.Read(snapshot => snapshot.ConfigProblem, needsSettings: false) is not null && Run.Interruption(Options) is null)
        {
            Thread.Sleep(200);
        }

        return Settle(board, ending.IsSuccess ? Blocked(board) ?? ending : ending);
    }

    private Ending Attempt(Board board, RunOptions limits)
    {
        var detail = board.Get(task.Id);
        TaskWorktree? tree = null;
        if (rule.Base is null)
        {
            StartHere(board);
        }
        else
        {
            var tip = new BaseBranch(board, rule.Base).Tip(merges: false);
            tree = new Worktrees(board).Open(task, rule.Base, tip);
            tree.Prepare(tip, merges: false, Run.Record.Id);
            Run.Update(record => record with { Directory = tree.Folder, Branch = tree.Branch, Start = tree.Git.Head });
            if (rule.Setup is not null && Run.RunStep("setup", rule.Setup, RunOutcome.Failed, limits) is { } unready)
            {
                return unready;
            }
        }

        var prompt = rule.Prompt is null ? UsualPrompt(board, detail, tree) : PromptTemplate.Fill(rule.Prompt, place => Value(board, detail, tree, place));
        var ending = Run.RunAgent(rule.Agent!, prompt, limits);
        AgentOutbox.Collect(board, Run);
        ending = ending.IsSuccess && tree?.CommitAll($"{task.Name}: {task.Title}") is { } reason ? new(RunOutcome.Failed, reason) : ending;
        RunDiff.Save(board, Run.Record);
        return ending;
    }

    private string UsualPrompt(Board board, TaskDetail detail, TaskWorktree? tree)
    {
        // A board of files has another copy in each worktree, and the claim is in this one.
        var lane = tree is not null && board.Home is not Clone ? $"lane -C {Shell.Quote(board.Home.WorkTree!)}" : "lane";
        return $"""
            {TaskText.Whole(detail)}
            {(task.Config.Instructions is { } rules ? $"\n## This board's instructions\n\n{rules.Trim()}\n" : "")}
            ## How to work

            - This task has arrived in the status {task.Status}. Do the work that this calls for, and nothing else. No one is there to answer questions.
            - {(rule.Then is null ? $"When you have finished, move it on with: {lane} move {task.Handle} STATUS" : $"When you exit, it moves to {rule.Then}. To send it elsewhere: {lane} move {task.Handle} STATUS")}
            - To leave a note: {lane} comment {task.Handle} TEXT
            - If it can't be done, say why and exit: {lane} edit {task.Handle} --block REASON

            """;
    }

    private string Value(Board board, TaskDetail detail, TaskWorktree? tree, string place) => place switch
    {
        "task" => TaskText.Whole(detail),
        "id" => task.Handle,
        "title" => task.Title,
        "status" => task.Status,
        "body" => detail.Body,
        "labels" => string.Join(", ", task.Labels),
        "links" => TaskText.Links(detail),
        "comments" => TaskText.Comments(detail),
        "worktree" => tree?.Folder ?? "",
        "branch" => tree?.Branch ?? "",
        _ => Common(board, task.Config, place),
    };

    private Ending? Blocked(Board board) => board.Read(snapshot => snapshot.Find(task.Id)) switch
    {
        { BlockReason: { } why } when why != task.BlockReason => new(RunOutcome.Blocked, $"The task was marked as blocked: {ChangeRecord.OneLine(why, 200)}"),
        { Awaiting: { } what } => new(RunOutcome.Blocked, $"The task awaits {what} from a person."),
        _ => null,
    };

    private Ending Settle(Board board, Ending ending)
    {
        Ending Note(Ending noted, string? then)
        {
            var answer = noted.IsSuccess || noted.Outcome == RunOutcome.Blocked ? Run.Transcript.Answer : null;
            RunRecovery.Write(board, Run.Record, new EndVisit(Run.Record, task.Status, noted, answer, then)).Notices.ToList().ForEach(board.Notice);
            return noted;
        }

        try
        {
            return Note(ending, ending.IsSuccess ? rule.Then : null);
        }
        catch (LaneException error) when (error.MayBeStale && ending.IsSuccess && rule.Then is not null)
        {
            return Note(new(RunOutcome.Failed, $"The agent finished, but the task can't move to {rule.Then}: {error.Message}"), null);
        }
    }
}
