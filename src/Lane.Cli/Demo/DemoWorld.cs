using System.Diagnostics;
using System.Text.Json;
using Lane.Git;

namespace Lane.Cli.Demo;

/// <summary>A temporary folder with a remote and clones of it, in which real lane processes run.</summary>
internal sealed class DemoWorld
{
    private const int NothingToPick = 5;

    public DemoWorld(IEnumerable<string> people)
    {
        Git(Folder, "init", "--quiet", "--bare", "remote.git");
        foreach (var person in people)
        {
            Git(Folder, "clone", "--quiet", "--origin", "origin", "--config", $"user.name={person}", "--config", $"user.email={person}@example.com", "remote.git", person);
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("lane-demo-").FullName;

    public string CloneOf(string person) => Path.Combine(Folder, person);

    /// <summary>Cuts a clone off from the remote, or connects it again.</summary>
    public void SetOnline(string person, bool isOnline) => Git(CloneOf(person), "remote", "set-url", "origin", Path.Combine(Folder, isOnline ? "remote.git" : "nowhere"));

    /// <summary>Runs lane in a person's clone and returns its JSON, or null if there was nothing to pick.</summary>
    public JsonElement? Lane(string person, string[] arguments, string input = "")
    {
        // The user's own scripts are not for these boards.
        var start = new ProcessStartInfo(Environment.ProcessPath!, ["-C", CloneOf(person), "--json", .. arguments]) { Environment = { ["LANE_AGENT"] = person, [Extending.ScriptCall.Variable] = "demo" } };
        using var child = new ChildProcess(start, TimeSpan.FromMinutes(1), CancellationToken.None);
        child.Input.Write(Encoding.UTF8.GetBytes(input));
        child.CloseInput();
        var answer = new StreamReader(child.Output).ReadToEnd();
        return child.WaitForExit() switch
        {
            0 => JsonElement.Parse(answer),
            NothingToPick => null,
            _ => throw new LaneException(ErrorKind.Failed, "demo_failed", $"'lane {string.Join(' ', arguments)}' failed in the demo: {answer}{child.Error}", $"Look at the clones in {Folder}"),
        };
    }

    private static void Git(string folder, params string[] arguments) => new GitRunner(folder, null, allowPrompts: false, CancellationToken.None).Run(arguments).OrThrow();
}
