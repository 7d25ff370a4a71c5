namespace Lane.EndToEnd.Agents;

public class ScheduleTests : WatcherTest
{
    [Fact]
    public void Schedule_IsAddedRunAndRemoved_WithNoWatcher()
    {
        string[] add = ["schedule", "add", "groomer", "0 9 * * mon", "--prompt", "{{name}} in {{root}}"];
        Robot(Repo, $"{Note}; lane create Found");
        Fails(Repo, 1, "no_agent", add);
        Fails(Repo, 1, "unknown_agent", [.. add, "--agent", "robto"]);
        Set(Repo, "run.agent=robot");
        Fails(Repo, 1, "bad_schedule", "schedule", "add", "x", "often", "--prompt", "Go");
        Fails(Repo, 1, "bad_prompt", "schedule", "add", "x", "@daily", "--prompt", "{{title}}");
        Fails(Repo, 1, "bad_setting", "schedule", "add", "42", "@daily", "--prompt", "Go");
        Repo.Lane([.. add, "--disabled"]);
        Fails(Repo, 3, "schedule_exists", add);
        Repo.Lane("schedule", "run", "groomer", "--dry-run");

        var run = Repo.Json("schedule", "run", "Groomer").GetProperty("run");

        Assert.Equal([$"groomer in {Repo.Path}"], Order);
        Assert.Equal(run.Text("actor"), Repo.Show("1").Text("author"));
        var listed = Assert.Single(Repo.Json("schedule").Items("schedules"));
        Assert.Equal(("0 9 * * mon", false, "succeeded"), (listed.Text("when"), listed.Flag("enabled"), listed.GetProperty("last").Text("outcome")));
        Repo.Lane("schedule", "remove", "groomer");
        Assert.Empty(Repo.Json("schedule").Items("schedules"));
        Fails(Repo, 1, "unknown_schedule", "schedule", "enable", "groomer");
    }

    [Fact]
    public void Watcher_StartsAnEnabledSchedule_ButNeverOverItsLastRunOrWhilePaused()
    {
        Robot(Repo, $"{Note}; sleep 300");
        Repo.Lane("schedule", "add", "tick", "@every 1s", "--agent", "robot", "--prompt", "Go", "--disabled");
        using var watcher = Watch(Repo);
        Repo.Lane("schedule", "enable", "tick");
        Hear(watcher, "its last run has not ended");
        Fails(Repo, 3, "already_running", "schedule", "run", "tick");
        Await("order");
        Repo.Lane("watch", "pause");
        Hear(watcher, "the watcher is paused");

        Assert.Equal("stopped", Repo.Json("schedule", "stop", "tick").GetProperty("run").Text("outcome"));

        Assert.Single(Order);
        Repo.Lane("watch", "resume");
        Until("it started again", () => Order.Length == 2);
        Assert.Equal("stopped stopped", Outcomes(watcher.Send("TERM").Wait().Json));
    }

    [Fact]
    public void SettingsThatAreBrokenOrUntrusted_LeaveTheLastGoodOnesInForce_UntilTrustIsRevoked()
    {
        Robot(Repo, Note);
        Repo.Lane("schedule", "add", "tick", "@every 1s", "--agent", "robot", "--prompt", "Mine");
        var good = Settings(Repo);
        using var watcher = Watch(Repo);
        void GoesOnWith(string settings, string notice)
        {
            Repo.CommitToBoard("config.yml", settings);
            Hear(watcher, notice);
            var before = Order.Length;
            Until("it ran twice more", () => Order.Length > before + 1);
        }

        GoesOnWith(good + "broken: [\n", "The last good settings stay in force");
        GoesOnWith(good.Replace("Mine", "Theirs"), "Its earlier settings stay in force");
        Assert.DoesNotContain("Theirs", Order);

        Repo.Lane("trust", "--yes");
        Until("the new prompt was used", () => Order.Contains("Theirs"));
        Repo.Lane("trust", "--revoke");
        Hear(watcher, "tick: no longer in force");
        Fails(Repo, 3, "untrusted", "schedule", "run", "tick");
    }
}
