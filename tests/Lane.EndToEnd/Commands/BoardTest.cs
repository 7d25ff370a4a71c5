using System.Text.Json;

namespace Lane.EndToEnd.Commands;

/// <summary>Gives each test a world of its own, and a repository in it with an empty board that is not shared.</summary>
public abstract class BoardTest : IDisposable
{
    protected TestWorld World { get; } = new();

    /// <summary>Its git user is ana.</summary>
    protected TestRepo Repo => field ??= WithBoard(World.Init("ana"), this is IInFiles ? ["--files", "--numbers"] : []);

    public void Dispose()
    {
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static TestRepo WithBoard(TestRepo repo, params string[] options)
    {
        repo.Lane(["init", .. options]);
        return repo;
    }

    /// <summary>Applies a batch written with single quotes for double ones.</summary>
    protected static JsonElement Batch(TestRepo repo, params IEnumerable<string> lines) => repo.Pipe(Lines(lines), "batch", "--json").Ok().Json;

    protected static string Lines(params IEnumerable<string> lines) => string.Concat(lines.Select(line => line.Replace('\'', '"') + "\n"));

    /// <summary>Creates a task for each title, in order.</summary>
    protected static void Seed(TestRepo repo, params IEnumerable<string> titles) => Batch(repo, titles.Select(title => $"{{'op': 'create', 'title': '{title}'}}"));

    /// <summary>The numbers of the tasks that a command lists, in its order, with commas between.</summary>
    protected static string Numbers(TestRepo repo, params string[] command) => string.Join(',', repo.Json(command).Items("tasks").Select(task => task.Number("number")));

    protected static string[] Keys(JsonElement json) => [.. json.EnumerateObject().Select(member => member.Name)];

    /// <summary>Runs a command that must fail and leave the board's files as they were. Returns its JSON error.</summary>
    protected static JsonElement Fails(TestRepo repo, int exit, string code, params string[] command) => FailsOn("", repo, exit, code, command);

    protected static JsonElement FailsOn(string input, TestRepo repo, int exit, string code, params string[] command)
    {
        var before = repo.BoardTree;
        var error = repo.Pipe(input, ["--json", .. command]).Exits(exit).Json.GetProperty("error");
        Assert.Equal(code, error.Text("code"));
        Assert.Equal(before, repo.BoardTree);
        return error;
    }

    /// <summary>Two clones of a published board that holds these tasks.</summary>
    protected (TestRepo Ana, TestRepo Ben) Shared(params string[] titles)
    {
        var ana = WithBoard(World.Clone("ana"));
        Seed(ana, titles);
        ana.Lane("sync");
        var ben = World.Clone("ben");
        ben.Lane("list");
        return (ana, ben);
    }

    /// <summary>Runs a bash script that can call lane, stopping at the first command that fails.</summary>
    protected RunResult Shell(TestRepo repo, string script) => World.Run(
        repo.Path, "bash", ["-euo", "pipefail", "-c", $"lane() {{ \"$LANE\" \"$@\"; }}\n{script}"], environment: new Dictionary<string, string?> { ["LANE"] = TestWorld.LanePath });
}
