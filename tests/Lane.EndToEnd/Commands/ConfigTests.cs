namespace Lane.EndToEnd.Commands;

public class ConfigTests : BoardTest
{
    [Fact]
    public void Config_ShowsTheDefaults()
    {
        var config = Repo.Json("config").GetProperty("config");

        Assert.Equal(["backlog", "todo", "in-progress", "review", "done", "cancelled", "archived"], config.Texts("statuses"));
        Assert.Equal(["low", "medium", "high", "critical"], config.Texts("priorities"));
        Assert.Equal(("1h", "auto"), (config.Text("claim_timeout"), config.Text("sync.mode")));
        Assert.Contains("name: ana", Repo.Lane("config").Lines);
    }

    [Fact]
    public void Set_StoresOnlyWhatDiffersFromTheDefaults()
    {
        var numbers = this is IInFiles ? "\nnumbers: true" : "";
        Repo.Lane("config", "set", "claim_timeout", "90m");
        Assert.Equal("90m", Repo.Json("config", "get", "claim_timeout").Text("value"));
        Assert.Matches($"^name: ana\nclaim_timeout: \"?90m\"?{numbers}$", Repo.TextInBoard("config.yml"));

        Repo.Lane("config", "set", "claim_timeout", "60m");
        Assert.Equal("name: ana" + numbers, Repo.TextInBoard("config.yml"));
    }

    [Fact]
    public void Set_DefaultsAndPrefix_ShapeNewTasks_AndOldNamesStillWork()
    {
        Repo.Lane("config", "set", "defaults.status", "TODO");
        Repo.Lane("config", "set", "defaults.priority", "high");
        Repo.Lane("config", "set", "prefix", "APP");

        Assert.Equal("Created APP-1 A (todo)\n", Repo.Lane("create", "A").Stdout);
        Assert.All(["APP-1", "L-1"], name => Assert.Equal("high", Repo.Show(name).Text("priority")));
    }

    [Fact]
    public void Set_DroppingWhatATaskUses_IsRefused()
    {
        Repo.Create("A");

        Fails(Repo, 3, "status_in_use", "config", "set", "statuses", "todo,done");
        Fails(Repo, 3, "priority_in_use", "config", "set", "priorities", "p2,p1");
    }

    [Fact]
    public void Set_ABadKeyOrValue_SaysWhatWouldDo()
    {
        Assert.Contains("Did you mean 'claim_timeout'?", Fails(Repo, 1, "unknown_setting", "config", "set", "claim_timout", "1h").Text("hint"));
        Assert.Contains("30m", Fails(Repo, 1, "bad_setting", "config", "set", "claim_timeout", "soon").Text("hint"));
        Assert.Contains("auto or manual", Fails(Repo, 1, "bad_setting", "config", "set", "sync.mode", "never").Text("hint"));
        Fails(Repo, 2, "usage", "config", "set", "name");
    }
}
