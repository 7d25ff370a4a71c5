using Lane.Git;

namespace Lane.Agents.Running;

/// <summary>Git in one folder of the user's code, with their settings and hooks.</summary>
internal sealed class CodeGit(GitRepository repository, string directory)
{
    private readonly GitRunner git = new(directory, null, repository.Git.AllowsPrompts, CancellationToken.None) { IsForCode = true };

    public string Directory => directory;

    public string? Head => Commit("HEAD");

    /// <summary>The branch that is checked out, or null if none is.</summary>
    public string? Branch => Try("symbolic-ref", "--quiet", "HEAD") is { Succeeded: true, Text: var name } && name.StartsWith("refs/heads/", StringComparison.Ordinal) ? name["refs/heads/".Length..] : null;

    /// <summary>How many files are changed or new, and not ignored.</summary>
    public int Uncommitted => Run("--no-optional-locks", "status", "--porcelain", "--untracked-files=all", "--ignore-submodules=none").Lines.Length;

    public string[] Conflicted => Names("diff", "--name-only", "-z", "--diff-filter=U");

    /// <summary>Has hooks see lane's commits as the run's own.</summary>
    public void ActAs(RunRecord run) => (git.Variables["LANE_AGENT"], git.Variables["LANE_TASK"]) = (run.Actor, run.Task);

    public GitResult Try(params string[] arguments) => git.Run(arguments);

    public GitResult Run(params string[] arguments) => Try(arguments) is var result && result.Succeeded ? result : throw Failure(result);

    /// <summary>Runs a command that talks to a remote, and gives up if that stays silent.</summary>
    public GitResult TryRemote(TimeSpan silenceLimit, params string[] arguments) => git.Run(arguments, silenceLimit: silenceLimit);

    /// <summary>Runs a command that commits. Where git doesn't know who the user is, it is told what the board would say.</summary>
    public GitResult TryCommitting(params string[] arguments) => repository.Settings is var user && user["user.name"] is not null && user["user.email"] is not null
        ? Try(arguments)
        : Try(["-c", $"user.name={user.UserName}", "-c", $"user.email={user.UserEmail}", .. arguments]);

    public string[] Names(params string[] arguments) => Run(arguments).Text.Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public string? Commit(string revision) => Try("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}") is { Succeeded: true, Text: var id } ? id : null;

    public bool Contains(string tip, string commit) => tip == commit || Try("merge-base", "--is-ancestor", commit, tip).Succeeded;

    public int CountAhead(string commit, params IEnumerable<string> others) => int.Parse(Run(["rev-list", "--count", commit, "--not", .. others, "--"]).Text);

    /// <summary>Adds a command's output to a stream, until the stream holds <paramref name="limit"/> bytes.</summary>
    public void Copy(Stream output, int limit, params string[] arguments)
    {
        using var child = git.Start(arguments);
        child.CloseInput();
        var buffer = new byte[1 << 16];
        for (int count; output.Length < limit && (count = child.Output.Read(buffer)) > 0;)
        {
            output.Write(buffer, 0, count);
        }
    }

    public LaneException Failure(GitResult result) => result.ToException() is { Code: not "git_failed" } known
        ? known
        : new(ErrorKind.Failed, "git_failed", $"git {result.Command} failed in {directory}: {result.Reason}.", $"See how things stand there with: git -C {Shell.Quote(directory)} status");
}
