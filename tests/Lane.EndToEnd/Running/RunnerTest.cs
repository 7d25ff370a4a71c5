using System.Text.Json;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Running;

/// <summary>A project with one commit, and small shell scripts as its agents. Each script can call lane, and has a folder <c>$OUT</c> outside the project.</summary>
public abstract class RunnerTest : BoardTest
{
    /// <summary>Makes one commit, as an agent would.</summary>
    protected const string Work = "echo \"$LANE_AGENT\" > \"$LANE_TASK.txt\"; git add \"$LANE_TASK.txt\"; git commit -qm Work";

    /// <summary>Says that it has begun, and never ends by itself. Its child has left the session, as a server would.</summary>
    protected const string Hang = "(setsid sh -c 'echo $$ > \"$OUT/stray\"; exec sleep 300' &); until [ -s \"$OUT/stray\" ]; do sleep 0.02; done; echo $$ > \"$OUT/agent\"; sleep 300";

    protected RunnerTest()
    {
        var bin = Directory.CreateDirectory(World.PathOf("bin")).FullName;
        File.CreateSymbolicLink(Path.Combine(bin, "lane"), TestWorld.LanePath);
        World.Environment["PATH"] = $"{bin}:{World.Environment["PATH"]}";
        World.Environment["OUT"] = Directory.CreateDirectory(World.PathOf("out")).FullName;
    }

    protected TestRepo Project => field ??= WithCommit(Repo);

    protected static TestRepo WithCommit(TestRepo repo, string file = "shared.txt", string text = "first\n")
    {
        File.WriteAllText(Path.Combine(repo.Path, file), text);
        repo.Git("add", file);
        repo.Git("commit", "-qm", $"Write {file}");
        return repo;
    }

    protected static string Outcomes(JsonElement report) => string.Join(' ', report.Items("runs").Select(run => run.Text("outcome")));

    protected static string[] Notes(TestRepo repo, string task) => [.. repo.Show(task).Items("comments").Select(comment => comment.Text("body"))];

    protected static (string Status, string Holder) State(TestRepo repo, string task) => repo.Show(task) is var shown ? (shown.Text("status"), shown.Text("claimed_by")) : default;

    protected static void Until(string what, Func<bool> holds)
    {
        for (var began = TimeProvider.System.GetTimestamp(); !holds(); Thread.Sleep(50))
        {
            Assert.True(TimeProvider.System.GetElapsedTime(began) < TimeSpan.FromMinutes(3), $"It never came about that {what}.");
        }
    }

    /// <summary>Writes a program on PATH, and gives its name.</summary>
    protected string Agent(string script, string name = "robot")
    {
        var path = World.PathOf($"bin/{name}");
        World.Run(World.Root, "sh", ["-c", "cat > \"$0\" && chmod +x \"$0\"", path], System.Text.Encoding.UTF8.GetBytes($"#!/bin/sh\nset -e\n{script}\n")).Ok();
        return name;
    }

    /// <summary>Runs lane with a script as the agent. It must exit with <paramref name="exit"/>.</summary>
    protected JsonElement Run(TestRepo repo, int exit, string script, params string[] options) => repo.Try(["run", "--json", .. options, "--", Agent(script)]).Exits(exit).Json;

    protected BackgroundLane Start(TestRepo repo, string script, params string[] options) => new(repo, ["run", "--json", .. options, "--", Agent(script)]);

    protected string Out(string name) => File.ReadAllText(World.PathOf($"out/{name}"));

    protected void Signal(string name) => File.WriteAllText(World.PathOf($"out/{name}"), "yes");

    protected void Await(string name) => Until($"'{name}' was written", () => File.Exists(World.PathOf($"out/{name}")) && Out(name).Length > 0);

    /// <summary>Whether the process whose id a script wrote is still running.</summary>
    protected bool IsAlive(string name) => World.Run(World.Root, "cat", [$"/proc/{Out(name).Trim()}/stat"]) is { ExitCode: 0, Stdout: var stat } && stat[stat.LastIndexOf(')') + 2] != 'Z';

    /// <summary>Two clones that share both the board and the branch.</summary>
    protected (TestRepo Ana, TestRepo Ben) SharedProject(params string[] titles)
    {
        var (ana, ben) = Shared(titles);
        WithCommit(ana).Git("push", "-q", "origin", "main");
        ben.Git("pull", "-q", "origin", "main");
        return (ana, ben);
    }
}
