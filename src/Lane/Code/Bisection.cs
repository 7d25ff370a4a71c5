namespace Lane.Code;

/// <summary>Where a search for the commit that brought a bug starts.</summary>
/// <param name="Bad">The earliest commit that is known to have it.</param>
/// <param name="Good">Those before it, or beside it, that don't.</param>
internal sealed record BisectPlan(string Bad, IReadOnlyList<string> Good);

/// <summary>Starts git's bisect from what a task records. Only ids that git itself has printed reach its command line.</summary>
internal sealed class Bisection(Board board)
{
    private readonly GitRepository repository = board.Home.RequireRepository("Bisecting");

    public void RequireIdle()
    {
        if (GitHead.IsBisecting(repository))
        {
            throw LaneException.Invalid("bisecting", "A bisect is already under way here.", "Keep its findings with 'lane bisect ID --save', and end it with: git bisect reset");
        }
    }

    public BisectPlan Plan(TaskDetail detail)
    {
        // A board that came from git-case has these among its custom fields.
        var task = detail.Task;
        IEnumerable<string> Imported(string name) => task.Fields.TryGetValue(name, out var value) ? CustomFields.Texts(value).Where(CommitMarks.IsCommit) : [];
        var bad = Present(task, [.. detail.FoundIn is null ? Imported("found") : [detail.FoundIn], .. detail.KnownBad, .. Imported("bad_commits")]);
        var good = Present(task, [.. detail.KnownGood, .. Imported("good_commits")]);
        if (bad.Intersect(good).FirstOrDefault() is { } both)
        {
            var commit = LogEntry.Short(both);
            throw LaneException.Invalid("good_and_bad", $"{task.Name} has {commit} as both good and bad.", $"Say which it is with 'lane edit {task.Handle} --good {commit}', or --bad.");
        }

        if (bad.Count == 0)
        {
            throw LaneException.Invalid("no_bad_commit", $"{task.Name} names no commit here that has the bug.", $"Add one with: lane bisect {task.Handle} --bad HEAD");
        }

        // Git takes one bad commit. A good one that comes after it only shows that the bug was mended there.
        var plans = bad.Select(commit => new BisectPlan(commit, good.FindAll(other => !repository.Objects.Contains(other, commit)))).Where(plan => plan.Good.Count > 0).ToList();
        return plans.MinBy(Suspects) ?? throw LaneException.Invalid(
            "no_good_commit", $"{task.Name} names no commit here from before the bug.", $"Add one that works, such as the last release, with: lane bisect {task.Handle} --good REV");
    }

    /// <summary>Checks out the first commit to test, and returns what git said.</summary>
    public string Start(BisectPlan plan)
    {
        var git = new UserGit(repository);
        var result = git.Run(["bisect", "start", plan.Bad, .. plan.Good, "--"]);
        if (!result.Succeeded && GitHead.IsBisecting(repository))
        {
            git.Run("bisect", "reset");
        }

        return result.Succeeded ? result.Text : throw new LaneException(
            ErrorKind.Failed, "bisect_failed", $"git bisect could not start: {UserGit.Complaint(result)}.", "If changed files are in the way, commit or stash them, and run the command again.");
    }

    /// <summary>What the bisect that is under way has found so far.</summary>
    public CommitMarks Findings()
    {
        const string Folder = "refs/bisect/";
        if (!GitHead.IsBisecting(repository))
        {
            throw LaneException.NotFound("not_bisecting", "No bisect is under way here.", "Start one with: lane bisect ID");
        }

        var refs = repository.Refs.List(Folder);
        List<string> Named(string term) => [.. refs.Where(found => found.Name[Folder.Length..].Split('-')[0] == term).Select(found => found.Commit)];
        var marks = new CommitMarks { Good = Named("good"), Bad = Named("bad") };
        return marks.Good.Count + marks.Bad.Count > 0 ? marks
            : throw LaneException.NotFound("not_bisecting", "This bisect has marked no commit as good or bad.", "Record commits by name with: lane edit ID --good REV --bad REV");
    }

    private long Suspects(BisectPlan plan) => long.Parse(repository.Git.Run(["rev-list", "--count", plan.Bad, "--not", .. plan.Good, "--"]).OrThrow().Text, CultureInfo.InvariantCulture);

    private List<string> Present(TaskItem task, List<string> stored) =>
    [
        .. stored.Distinct().Select(text =>
        {
            var commit = CommitMarks.IsCommit(text) ? GitHead.Resolve(repository, text) : null;
            if (commit is null)
            {
                board.Notice(CommitMarks.IsCommit(text)
                    ? $"This clone lacks the commit {LogEntry.Short(text)} of {task.Name}, so it is left out. It may come with: git fetch"
                    : $"'{ChangeRecord.OneLine(text, 60)}' in {task.Name} is not a commit's id, so it is left out.");
            }

            return commit;
        }).OfType<string>().Distinct(),
    ];
}
