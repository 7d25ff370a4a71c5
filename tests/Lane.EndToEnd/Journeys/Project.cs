using System.Security.Cryptography;

namespace Lane.EndToEnd.Journeys;

/// <summary>A repository that someone is at work in, and the proof that lane left that work alone.</summary>
public sealed class Project
{
    /// <summary>A commit, staged and unstaged changes, a stash and a FETCH_HEAD.</summary>
    private const string Work = """
        pwd > code.txt && git add code.txt && git commit --quiet --message Start
        echo stashed >> code.txt && git stash --quiet
        echo staged >> code.txt && git add code.txt && echo unstaged >> code.txt
        git fetch --quiet . HEAD
        """;

    /// <summary>Hooks that leave a mark if they ever run.</summary>
    private const string Hooks = """
        hooks=$(git rev-parse --git-path hooks) && mkdir -p "$hooks"
        for name in pre-push pre-commit post-commit post-merge; do
          printf '#!/bin/sh\necho ran >> "$0"\nexit 1\n' > "$hooks/$name" && chmod +x "$hooks/$name"
        done
        """;

    private readonly string before;

    public Project(TestRepo repo)
        : this(repo, $"{Work}\n{Hooks}")
    {
    }

    private Project(TestRepo repo, string setUp)
    {
        Repo = repo;
        Run(repo, setUp);
        before = State();
    }

    public TestRepo Repo { get; }

    /// <summary>Worktrees share their hooks, branches and stash, so all are set up before any is recorded.</summary>
    public static List<Project> InWorktrees(List<TestRepo> worktrees)
    {
        worktrees.ForEach(worktree => Run(worktree, Work));
        Run(worktrees[0], Hooks);
        return worktrees.ConvertAll(worktree => new Project(worktree, ""));
    }

    public static void AssertSound(TestRepo repo)
    {
        var check = repo.World.Run(repo.Path, "git", ["fsck", "--strict", "--no-dangling"]).Ok();
        Assert.DoesNotMatch("(?m)^(?!notice:).", check.Stdout + check.Stderr);
    }

    public void AssertLeftAlone()
    {
        Assert.Equal(before, State());
        AssertSound(Repo);
    }

    private static void Run(TestRepo repo, string script) => repo.World.Run(repo.Path, "sh", ["-ec", script]).Ok();

    private string State()
    {
        var paths = Repo.Git(["rev-parse", "--path-format=absolute", .. new[] { "hooks", "HEAD", "index", "FETCH_HEAD", "config" }.SelectMany(name => new[] { "--git-path", name })]).Split('\n');
        string[] files = [.. Directory.GetFiles(paths[0]).Order(), .. paths[1..], Path.Combine(Repo.Path, "code.txt")];
        return string.Join('\n', [
            .. files.Select(file => $"{file} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}"),
            Repo.Git("--no-optional-locks", "status", "--porcelain", "--branch", "--ignored"),
            Repo.Git("for-each-ref", "refs/heads", "refs/tags", "refs/remotes", "refs/stash", "refs/karr"),
        ]);
    }
}
