using System.Text;
using Lane.EndToEnd.Running;

namespace Lane.EndToEnd.Agents;

/// <summary>A project whose board has a script as the profile <c>robot</c>.</summary>
public abstract class WatcherTest : RunnerTest
{
    /// <summary>Adds the first line of the prompt to <c>$OUT/order</c>.</summary>
    protected const string Note = "{ head -n 1 | tr -d '\\n'; echo; } > \"$OUT/$LANE_RUN\"; cat \"$OUT/$LANE_RUN\" >> \"$OUT/order\"";

    protected const string AwaitGo = "until [ -e \"$OUT/go\" ]; do sleep 0.05; done";

    protected string[] Order => File.Exists(World.PathOf("out/order")) ? Out("order").Split('\n', StringSplitOptions.RemoveEmptyEntries) : [];

    /// <summary>Each setting is <c>KEY=VALUE</c>.</summary>
    protected static void Set(TestRepo repo, params string[] settings) => Array.ForEach(settings, setting => repo.Lane(["config", "set", .. setting.Split('=', 2)]));

    /// <summary>With <c>--json</c>, every event goes to standard error.</summary>
    protected static BackgroundLane Watch(TestRepo repo)
    {
        var watcher = new BackgroundLane(repo, "watch", "--json");
        Hear(watcher, "Watching");
        return watcher;
    }

    protected static void Hear(BackgroundLane watcher, string text, int times = 1) =>
        Assert.True(SpinWait.SpinUntil(() => watcher.Said.Split(text).Length > times, TimeSpan.FromMinutes(2)), $"It never said '{text}':\n{watcher.Said}");

    protected static string Once(TestRepo repo, int exit = 0) => Outcomes(repo.Try("watch", "--once", "--json").Exits(exit).Json);

    protected static string Settings(TestRepo repo) => Encoding.UTF8.GetString(repo.ReadFromBoard("config.yml"));

    protected void Robot(TestRepo repo, string script, params string[] settings) => Set(repo, [$"profiles.robot.command={Agent(script)}", .. settings]);

    /// <summary>Gives review the agent, with the task's title as its prompt, and lets a watcher see the board as it is.</summary>
    protected void Reviewer(TestRepo repo, string script, params string[] settings)
    {
        Robot(repo, script, ["workflow.review.agent=robot", "workflow.review.prompt={{title}}", .. settings]);
        Assert.Equal("", Once(repo));
    }
}
