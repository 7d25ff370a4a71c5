namespace Lane.Code;

/// <summary>The way to a task's branch: one that is here, one that a remote has, or a new one from what is checked out.</summary>
internal sealed class BranchSwitch
{
    private readonly GitRepository repository;
    private readonly BranchTip? existing;

    public BranchSwitch(Board board, TaskItem task)
    {
        repository = board.Home.RequireRepository("A branch");
        From = GitHead.Branch(repository);
        var tips = BranchTips.Read(repository).All;
        var own = board.Read(snapshot => tips.Where(tip => TaskBranch.TaskOf(snapshot, tip.Name) == task.Id && !tip.Name.StartsWith('-')).ToList());
        existing = own.Find(tip => tip.IsLocal && tip.Name == From) ?? own.FirstOrDefault();
        Name = existing?.Name ?? TaskBranch.NameFor(task, board.Home.Name);
    }

    public string Name { get; }

    /// <summary>The branch that was checked out before, if any.</summary>
    public string? From { get; }

    public bool IsNew => existing is null;

    /// <summary>Checks it out, with the user's hooks. Git keeps uncommitted changes, or refuses.</summary>
    public void Run()
    {
        string[] target = existing is null ? ["--create", Name] : existing.IsLocal ? ["--no-guess", Name] : ["--create", Name, "--track", existing.Ref];

        // Git fails for a post-checkout hook too, though the switch is done by then.
        if (From != Name && new UserGit(repository).Run(["switch", "--quiet", .. target]) is { Succeeded: false } result && GitHead.Branch(repository) != Name)
        {
            throw new LaneException(ErrorKind.Failed, "switch_failed", $"git could not switch to {Name}: {UserGit.Complaint(result)}.", "Mend that, and run the command again.");
        }
    }
}
