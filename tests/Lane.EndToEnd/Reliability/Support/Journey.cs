namespace Lane.EndToEnd.Reliability;

/// <summary>A pass through every way that lane uses git, which must leave the user's side of both repositories as it was.</summary>
internal static class Journey
{
    /// <summary>One clone starts a board and the other finds it. Both write, merge and claim.</summary>
    public static void Run(TestRepo founder, TestRepo joiner, string? branch = null)
    {
        string[] tracking = branch is null ? [] : [$"refs/remotes/origin/{branch}"];
        Footprint[] footprints = [new(founder, tracking), new(joiner, tracking)];
        founder.Lane(branch is null ? ["init"] : ["init", "--ref", $"refs/heads/{branch}"]);
        founder.Create("first");
        Assert.Equal("published", founder.Write("sync"));

        Assert.Equal(["first"], joiner.Titles());
        Assert.Equal("published", joiner.Write("create", "second"));
        Assert.Equal("pending", founder.Write("edit", "1", "--priority", "high", "--offline"));
        Assert.Equal("published", founder.Write("create", "third"));
        Assert.Equal(1, joiner.Json("claim", "1", "--claim", "owl").Items("tasks")[0].Number("number"));
        founder.Try("--json", "claim", "1", "--claim", "fox").Fails(3, "claimed");

        Boards.AssertConverge(founder, joiner);
        Assert.Equal(["1 first high owl", "2 second medium ", "3 third medium "], joiner.Tasks().Select(task => $"{task.Number("number")} {task.Text("title")} {task.Text("priority")} {task.Text("claimed_by")}"));
        Assert.Contains("third", joiner.Lane("log").Stdout);
        Array.ForEach(footprints, footprint => footprint.AssertUnchanged());
    }

    public static void Commit(this TestRepo repo, string text)
    {
        File.WriteAllText(Path.Combine(repo.Path, "code.txt"), text);
        repo.Git("add", "code.txt");
        repo.Git("commit", "--quiet", "--message", text);
    }

    /// <summary>Gives the world's remote three commits of code, and lets it serve partial clones.</summary>
    public static void PublishCode(TestWorld world)
    {
        var author = world.Clone("author");
        Array.ForEach(["one", "two", "three"], author.Commit);
        author.Git("push", "--quiet", "origin", "HEAD:main");
        world.Remote.Git("config", "uploadpack.allowFilter", "true");
    }

    /// <summary>Clones through git's transport, without which it ignores depths and filters.</summary>
    public static TestRepo CloneOverTransport(this TestWorld world, string name, params string[] options) => world.Clone(name, ["--no-local", .. options]);
}
