namespace Lane.EndToEnd.Reliability;

/// <summary>lane called from git's hooks, whose environment aims git at an index, a git directory or a quarantine.</summary>
public sealed class InsideHookTests : IDisposable
{
    private static readonly string Lane = $"'{TestWorld.LanePath}'";

    private readonly TestWorld world = new();
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public InsideHookTests() => (ana, ben) = Boards.Shared(world);

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData("pre-commit")]
    [InlineData("commit-msg")]
    [InlineData("post-commit")]
    [InlineData("pre-push")]
    public void ClientHook_InTheMainAndALinkedWorktree_PublishesOnceForEachCall(string hook)
    {
        ana.Commit("start");
        ana.Git("worktree", "add", "--quiet", "../linked");
        ana.Git("remote", "set-url", "origin", "../remote.git");
        ana.Hook(hook, $"{Lane} create \"from $(basename \"$PWD\")\"");

        foreach (var tree in new[] { ana, new TestRepo(world, world.PathOf("linked")) })
        {
            File.WriteAllText(Path.Combine(tree.Path, "code.txt"), "changed");
            tree.Git("commit", "--quiet", "--all", "--message", "change");
            tree.Git("push", "--quiet", "origin", "HEAD");
            Assert.Equal(("code.txt", ""), (tree.Git("ls-tree", "-r", "--name-only", "HEAD"), tree.Git("status", "--porcelain")));
        }

        ben.Lane("sync");
        Assert.Equal(["first", "from ana", "from linked"], ben.Titles());
    }

    [Fact]
    public void ClientHook_NamesAnotherRepository_WritesOnlyThere()
    {
        var other = Boards.Local(world, "other");
        ana.Commit("start");
        ana.Git("worktree", "add", "--quiet", "../linked");
        ana.Hook("pre-commit", $"{Lane} -C '{other.Path}' create second");

        new TestRepo(world, world.PathOf("linked")).Commit("change");

        Assert.Equal(["first", "second"], other.Titles());
        Assert.Equal(["first"], ana.Titles());
        other.AssertSound();
    }

    [Theory]
    [InlineData("pre-receive", 1)]
    [InlineData("post-receive", 0)]
    public void ServerHook_WritesToTheRemotesOwnBoard_OutlivesTheQuarantine(string hook, int pushExitCode)
    {
        world.Remote.Hook(hook, $"if grep -q refs/heads/; then {Lane} create 'from the server'; exit 1; fi");
        ana.Commit("code");

        world.Run(ana.Path, "git", ["push", "--quiet", "origin", "HEAD"]).Exits(pushExitCode);

        world.Remote.AssertSound();
        ben.Create("third");
        Assert.Equal(["first", "from the server", "third"], ben.Tasks().Select(task => task.Text("title")));
    }
}
