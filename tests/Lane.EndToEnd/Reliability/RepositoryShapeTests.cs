namespace Lane.EndToEnd.Reliability;

/// <summary>The kinds and states of repository that lane must work in and leave alone.</summary>
public sealed class RepositoryShapeTests : IDisposable
{
    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Fact]
    public void NoCommitsYet_Works() => Journey.Run(world.Clone("ana"), world.Clone("ben"));

    [Fact]
    public void DirtyTreeWithAStashAndFetchHead_IsLeftAlone()
    {
        var (ana, ben) = Clones();
        File.WriteAllText(Path.Combine(ana.Path, "code.txt"), "stashed");
        ana.Git("stash", "--quiet");
        File.WriteAllText(Path.Combine(ana.Path, "code.txt"), "staged");
        ana.Git("add", ".");
        File.WriteAllText(Path.Combine(ana.Path, "code.txt"), "unstaged");
        ana.Git("fetch", "--quiet");
        File.WriteAllText(ana.GitPath("index.lock"), "");

        Journey.Run(ana, ben);
    }

    [Fact]
    public void DetachedHeadAndMidRebase_Work()
    {
        var (ana, ben) = Clones();
        ana.Git("checkout", "--quiet", "--detach", "HEAD~");
        ben.Git("checkout", "--quiet", "-b", "topic", "HEAD~");
        ben.Commit("conflicting");
        world.Run(ben.Path, "git", ["rebase", "main"]).Exits(1);

        Journey.Run(ana, ben);

        ben.Git("rebase", "--abort");
    }

    [Fact]
    public void LinkedWorktree_SharesOneBoardWithTheMainOne()
    {
        var (ana, ben) = Clones();
        ana.Git("worktree", "add", "--quiet", "../linked");
        var (linked, main) = (new TestRepo(world, world.PathOf("linked")), new Footprint(ana));

        Journey.Run(linked, ben);

        main.AssertUnchanged();
        linked.Create("fourth", "--offline");
        ana.Git("worktree", "remove", "../linked");
        Assert.Equal(["first", "fourth", "second", "third"], ana.Titles());
    }

    [Fact]
    public void Submodule_HasABoardApartFromItsParents()
    {
        Journey.PublishCode(world);
        var parent = Boards.Local(world, "parent");
        parent.Git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", world.Remote.Path, "library");
        var tip = parent.Tip();

        Journey.Run(new TestRepo(world, world.PathOf("parent/library")), world.Clone("ben"));

        Assert.Equal(tip, parent.Tip());
        Assert.Equal(["first"], parent.Titles());
    }

    [Theory]
    [InlineData("--bare")]
    [InlineData("--mirror")]
    [InlineData("--sparse")]
    [InlineData("--origin=upstream")]
    [InlineData("--depth=1")]
    [InlineData("--filter=blob:none")]
    [InlineData("--filter=tree:0")]
    public void Clone_OfAnyKind_Works(string option)
    {
        var (ana, ben) = Clones(option);

        Journey.Run(ana, ben);
    }

    [Theory]
    [InlineData("--depth=1")]
    [InlineData("--filter=blob:none")]
    [InlineData("--filter=tree:0")]
    public void BoardOnABranch_UsersOwnFetchBringsOnlyPartOfIt_IsCompleted(string option)
    {
        Journey.PublishCode(world);
        var (ana, _) = Boards.Shared(world, "--ref", "refs/heads/lane");
        var partial = world.CloneOverTransport("partial", "--no-single-branch", option);
        Assert.Contains("first", partial.Lane("log").Stdout);
        partial.Lane("edit", "1", "--priority", "high", "--offline");
        Array.ForEach(["second", "third"], title => ana.Create(title));
        partial.Git("fetch", "--quiet", option, "origin");

        Assert.Equal("published", partial.Write("create", "fourth"));

        Boards.AssertConverge(ana, partial);
        Assert.Equal(["first", "second", "third", "fourth"], partial.Tasks().Select(task => task.Text("title")));
        Assert.Equal("high", ana.Show("1").Text("priority"));
        Assert.Equal(option == "--depth=1" ? "1" : "3", partial.Git("rev-list", "--count", "main"));
    }

    [Theory]
    [InlineData("--object-format=sha256")]
    [InlineData("--ref-format=reftable")]
    [InlineData("--object-format=sha256 --ref-format=reftable")]
    public void Format_OtherThanTheDefault_Works(string format)
    {
        var options = format.Split(' ');
        Assert.SkipUnless(world.Run(world.Root, "git", ["init", "--quiet", .. options, "probe"]).ExitCode == 0, $"The installed git lacks {format}; reftable needs 2.45.");
        var (remote, ana, ben) = (world.Init("other.git", ["--bare", .. options]), world.Init("ana", options), world.Init("ben", options));
        Array.ForEach([ana, ben], clone => clone.Git("remote", "add", "origin", remote.Path));

        Journey.Run(ana, ben);

        // Enough writes for the packs to be rolled up, which reads their indexes.
        Assert.All(Enumerable.Range(0, 30), i => ana.Create($"task {i}", "--offline"));
        Assert.InRange(Directory.GetFiles(ana.GitPath("objects/pack"), "*.pack").Length, 1, 29);
        ana.AssertSound();
    }

    [Fact]
    public void PathsWithSpacesAccentsAndQuotes_Work()
    {
        var (remote, ana, ben) = (world.Init("dépôt partagé.git", "--bare"), world.Init("Zoë's \"projet\" 日本"), world.Init("mes docs/été $HOME"));
        ana.Git("remote", "add", "origin", remote.Path);
        ben.Git("remote", "add", "origin", "file://" + remote.Path);

        Journey.Run(ana, ben);
    }

    [Fact]
    public void RelativeRemoteUrl_FromASubfolder_Works()
    {
        var (ana, ben) = Clones();
        Array.ForEach([ana, ben], clone => clone.Git("remote", "set-url", "origin", "../remote.git"));
        Journey.Run(ana, ben);

        var inside = new TestRepo(world, Directory.CreateDirectory(Path.Combine(ana.Path, "a/b")).FullName);

        Assert.Equal("published", inside.Write("create", "fourth"));
        Assert.Equal("published", new TestRepo(world, ana.GitPath("")).Write("create", "fifth"));
    }

    [Fact]
    public void PackedRefs_AreReadAndMoved()
    {
        var (ana, ben) = Boards.Shared(world);
        foreach (var (clone, title) in new[] { (ana, "second"), (ben, "third"), (ana, "fourth") })
        {
            Array.ForEach([clone, world.Remote], repo => repo.Git("pack-refs", "--all"));
            Assert.False(File.Exists(clone.GitPath(Boards.Ref)));
            Assert.Equal("published", clone.Write("create", title));
        }

        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second", "third", "fourth"], ben.Tasks().Select(task => task.Text("title")));
    }

    private (TestRepo Ana, TestRepo Ben) Clones(params string[] options)
    {
        Journey.PublishCode(world);
        return (world.CloneOverTransport("ana", options), world.CloneOverTransport("ben", options));
    }
}
