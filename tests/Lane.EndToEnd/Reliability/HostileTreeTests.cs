using System.Text;

namespace Lane.EndToEnd.Reliability;

/// <summary>Trees that lane would never make, arriving from the remote in a clone that has work of its own to merge.</summary>
public sealed class HostileTreeTests : IDisposable
{
    private const string Id = "zz00000000";

    private readonly TestWorld world = new();
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public HostileTreeTests()
    {
        (ana, ben) = Boards.Shared(world);
        ana.Create("second", "--offline");
    }

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData("../escaped")]
    [InlineData("../../escaped")]
    [InlineData(".git/hooks/escaped")]
    [InlineData(".GIT/escaped")]
    [InlineData("./escaped")]
    [InlineData("tasks/../../escaped")]
    [InlineData("..\\escaped")]
    [InlineData("line\nbreak \"escaped\"")]
    public void UnsafePath_IsIgnoredReportedAndRemovedByDoctor(string path)
    {
        Publish(path, "100755", Blob("#!/bin/sh\n"u8.ToArray()));

        AssertUsable();

        Assert.DoesNotContain("escaped", ana.Lane("backup").Stdout);
        Assert.Empty(Directory.GetFileSystemEntries(world.Root, "*escaped*", SearchOption.AllDirectories));
        Assert.Equal("unsafe_path", Assert.Single(ana.Try("--json", "doctor").Exits(1).Json.Items("problems")).Text("code"));
        ana.Lane("doctor", "--fix");
        Assert.DoesNotContain("escaped", world.Remote.Git("ls-tree", "-r", Boards.Ref));
    }

    [Theory]
    [InlineData($"tasks/z/z/{Id}.md")]
    [InlineData("config.yml")]
    [InlineData("comments")]
    public void SymbolicLink_IsNeverFollowed(string path)
    {
        var outside = world.PathOf("outside.md");
        File.WriteAllText(outside, "---\ntitle: private\nname: private\n---\n");
        Publish(path, "120000", Blob(Encoding.UTF8.GetBytes(outside)));

        AssertUsable();

        Assert.DoesNotContain("private", ana.Lane("backup").Stdout + ana.Lane("config").Stdout);
        Assert.Equal("---\ntitle: private\nname: private\n---\n", File.ReadAllText(outside));
    }

    [Theory]
    [InlineData($"tasks/z/z/{Id}.md")]
    [InlineData("config.yml")]
    [InlineData("comments")]
    public void Gitlink_IsIgnored(string path)
    {
        Publish(path, "160000", new string('1', 40));

        AssertUsable();
    }

    [Fact]
    public void HugeTask_IsReportedAndHidesNoOther()
    {
        Publish(TestRepo.TaskPath(Id), "100644", Blob([.. "---\ntitle: huge\n---\n"u8, .. Enumerable.Repeat((byte)'x', 60 << 20)]));

        AssertUsable();

        Assert.Contains("larger than the limit", ana.Try("doctor").Exits(1).Stdout);
        ana.Lane("doctor", "--fix");
    }

    [Theory]
    [InlineData("refs/heads/release")]
    [InlineData("refs/heads/main")]
    [InlineData("refs/tags/v1")]
    [InlineData("--upload-pack=false")]
    [InlineData("refs/lane/../../config")]
    public void HeaderNamingAnotherRef_MovesTheBoardNowhere(string name)
    {
        Publish("board.yml", "100644", Blob([.. ben.ReadFromBoard("board.yml"), .. Encoding.UTF8.GetBytes($"ref: \"{name}\"\n")]));

        AssertUsable();
        Assert.Equal("published", world.Clone("fresh").Write("create", "third"));
        ana.Lane("sync");

        Assert.Equal(Boards.Ref, world.Remote.Git("for-each-ref", "--format=%(refname)"));
    }

    [Fact]
    public void HeaderThatIsGarbage_IsBroughtBackByDoctor()
    {
        Publish("board.yml", "100644", Blob("{{{"u8.ToArray()));
        ana.Lane("sync");

        ana.Try("--json", "create", "refused").Fails(1, "unreadable_header");
        ana.Lane("doctor", "--fix");

        AssertUsable();
    }

    private void AssertUsable()
    {
        var footprint = new Footprint(ana);
        Assert.Equal("published", ana.Write("sync"));
        Assert.Equal("published", ana.Write("comment", "2", "A remark."));
        Assert.Equal("published", ana.Write("pick"));
        Assert.Equal(["first", "second"], ana.Titles());
        Assert.Equal("A remark.", Assert.Single(world.Clone("reader").Show("2").Items("comments")).Text("body"));
        footprint.AssertUnchanged();
    }

    private string Blob(byte[] content) => ben.GitWithInput(content, "hash-object", "-w", "--stdin");

    private void Publish(string path, string mode, string id) =>
        ben.Git("push", "--quiet", "origin", $"{ben.Git("commit-tree", "-p", Boards.Ref, "-m", "by hand", With(ben.BoardTree, path.Split('/'), mode, id))}:{Boards.Ref}");

    /// <summary>A tree with one more entry. <c>git mktree</c> takes names that git's other commands refuse.</summary>
    private string With(string? tree, string[] path, string mode, string id)
    {
        var entries = tree is null ? [] : ben.Git("ls-tree", "-z", tree).Split('\0', StringSplitOptions.RemoveEmptyEntries).ToList();
        var old = entries.Find(entry => entry.EndsWith("\t" + path[0], StringComparison.Ordinal));
        entries.Remove(old!);
        entries.Add(path.Length > 1
            ? $"040000 tree {With(old?.Split(' ', '\t')[2], path[1..], mode, id)}\t{path[0]}"
            : $"{mode} {(mode == "160000" ? "commit" : "blob")} {id}\t{path[0]}");
        return ben.GitWithInput(Encoding.UTF8.GetBytes(string.Join('\0', entries) + "\0"), "mktree", "-z");
    }
}
