namespace Lane.EndToEnd.Reliability;

/// <summary>Common starting points, and the checks that every board must pass after a fault.</summary>
internal static class Boards
{
    public const string Ref = "refs/lane/board";

    /// <summary>A board with no remote, holding the task "first".</summary>
    public static TestRepo Local(TestWorld world, string name = "ana")
    {
        var repo = world.Init(name);
        repo.Lane("init");
        repo.Create("first");
        return repo;
    }

    /// <summary>Two clones that share a board holding the task "first".</summary>
    public static (TestRepo Ana, TestRepo Ben) Shared(TestWorld world, params string[] initOptions)
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        ana.Lane(["init", .. initOptions]);
        ana.Create("first");
        ana.Lane("sync");
        ben.Lane("sync");
        return (ana, ben);
    }

    public static string Tip(this TestRepo repo) => repo.Git("rev-parse", Ref);

    public static string[] Titles(this TestRepo repo) => [.. repo.Tasks("--all").Select(task => task.Text("title")).Order(StringComparer.Ordinal)];

    public static string GitPath(this TestRepo repo, string name) => Path.Combine(repo.Git("rev-parse", "--path-format=absolute", "--git-common-dir"), name);

    public static string IndexFile(this TestRepo repo) => Assert.Single(Directory.GetFiles(repo.GitPath("lane"), "index-*.db"));

    public static string GitWithInput(this TestRepo repo, byte[] input, params string[] arguments) => repo.World.Run(repo.Path, "git", arguments, input).Ok().Stdout.TrimEnd('\n');

    /// <summary>Runs a write that must succeed, and returns "local", "published" or "pending".</summary>
    public static string Write(this TestRepo repo, params string[] arguments) => repo.Json(arguments).Text("sync");

    public static void CreateMany(this TestRepo repo, int count, string word = "task") =>
        repo.Pipe(string.Concat(Enumerable.Range(1, count).Select(i => $$"""{"op": "create", "title": "{{word}} {{i}}", "body": "The body of {{word}} {{i}}."}""" + "\n")), "batch").Ok();

    /// <summary>Checks the exit code and the error's code of a command that ran with <c>--json</c>, and returns its message.</summary>
    public static string Fails(this RunResult result, int exitCode, string code)
    {
        var error = result.Exits(exitCode).Json.GetProperty("error");
        Assert.True(error.Text("code") == code, $"Expected the error '{code}'.\n{result}");
        Assert.NotEmpty(error.Text("hint"));
        return error.Text("message");
    }

    public static void AssertSound(this TestRepo repo)
    {
        repo.Git("fsck", "--full", "--strict", "--no-dangling");
        repo.Lane("doctor");
        Assert.Distinct(repo.Tasks("--all").Select(task => task.Number("number")).OfType<int>());
    }

    /// <summary>Syncs the clones, which must then hold the same sound board, with a number for every task.</summary>
    public static void AssertConverge(params TestRepo[] clones)
    {
        Assert.All(clones.Concat(clones[..^1]), clone => Assert.Equal("published", clone.Write("sync")));
        Assert.Single(clones.Select(clone => clone.BoardTree).Distinct());
        Assert.All(clones, AssertSound);
        Assert.All(clones[0].Tasks("--all"), task => Assert.NotNull(task.Number("number")));
    }
}
