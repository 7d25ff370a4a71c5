using System.Text;

namespace Lane.Tests.Planning;

public class SettingsTests : PlanningTest
{
    private string Config => Encoding.UTF8.GetString(Repo.ReadFromBoard("config.yml"));

    [Fact]
    public void RenameStatus_CarriesTasksAndRules_AndTheOldNameStillWorks()
    {
        Begin("defaults: {status: todo}\nworkflow: {todo: {limit: 5, to: [review]}, review: {to: [back=todo]}}", "A", "B|'status': 'review'");
        var claim = Do(new ClaimTasks(["1"]), "bot").Tasks[0].Claim;

        Assert.Equal("1", Numbers(Do(new RenameStatus("todo", "Up next")).Tasks));

        var (config, task) = (Board.GetConfig(), Board.Get("1").Task);
        Assert.Equal(("Up next", Category.Open, claim), (task.Status, task.Category, task.Claim));
        Assert.Contains("status: Up next\n", Encoding.UTF8.GetString(Repo.ReadFromBoard(TestRepo.TaskPath(task.Id))));
        Assert.Equal(("Up next", 5), (config.DefaultStatus, config.Workflow.Statuses[1].Limit));
        Assert.Equal(("Up next", "1,2", "1,2"), (Move("2", "back").Status, Find("status:todo"), Find("status:up-next")));
        Fails("status_exists", new RenameStatus("review", "DONE"));
        Do(new AddStatus("todo"));
        Assert.Equal(("", 0), (Find("status:todo"), Board.Check().Count));
    }

    [Fact]
    public void RemoveStatus_MovesItsTasksPastTheGates_AndRedirectsTheMoves()
    {
        Begin("workflow: {in-progress: {to: [review]}, done: {requires: [approval]}}", "A|'status': 'review'");

        Assert.Contains("--to", Fails("status_in_use", new RemoveStatus("review")).Hint);
        var task = Do(new RemoveStatus("review") { MoveTo = "done" }).Tasks[0];

        Assert.Equal(("done", Now), (task.Status, task.Closed));
        Assert.Equal("done", Assert.Single(Board.GetConfig().Workflow.Statuses[2].Transitions).To);
        Do(new RemoveStatus("todo"));
        Fails("bad_workflow", new RemoveStatus("backlog"));
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void Labels_OfOneGroupReplaceEachOther_AndAClosedListRefusesOthers()
    {
        Begin("labels: {Small: {group: size}, large: {group: size}, ui: {}}", "A|'labels': ['small', 'old']");
        Do(new ChangeSetting("closed_labels", "yes"));

        var result = Do(new EditTasks(["1"], new() { AddLabels = ["LARGE", "ui"] }));

        Assert.Equal(["old", "large", "ui"], result.Tasks[0].Labels);
        Assert.Contains("lost the label 'Small'", Assert.Single(result.Notices));
        Fails("label_group", new EditTasks(["1"], new() { Labels = ["small", "large"] }));
        Assert.Contains("Did you mean 'large'?", Fails("unknown_label", new CreateTask("B") { Changes = new() { Labels = ["lagre"] } }).Hint);
        Assert.Equal(["old"], Edit("1", new() { Labels = ["old"] }).Labels);
    }

    [Fact]
    public void RenameAndRemoveLabel_ReachEveryTask_EvenClaimedOrClosed()
    {
        Begin("labels: {a: {color: red}, b: {}}\nviews: {v: {query: 'label:a'}}", "One|'labels': ['a', 'c']", "Two|'labels': 'A', 'status': 'done'");
        Do(new ClaimTasks(["1"]), "bot");

        Assert.Contains("The view 'v'", Assert.Single(Do(new RenameLabel("a", "z")).Notices));
        Assert.Equal([("z", "red"), ("b", null)], Board.GetConfig().Labels.Select(label => (label.Name, label.Color)));
        Do(new RenameLabel("c", "z"));
        Assert.Equal(["z"], Board.Get("1").Task.Labels);
        Do(new SetLabel("b") { Position = 1, Color = "#F80" });
        Assert.Equal([("b", "#ff8800"), ("z", "red")], Board.GetConfig().Labels.Select(label => (label.Name, label.Color)));
        Assert.Equal("1,2", Numbers(Do(new RemoveLabel("z")).Tasks));
        Assert.Empty(Board.CountByLabel());
        Fails("unknown_label", new RemoveLabel("z"));
    }

    [Fact]
    public void PeopleTypesAndFields_AreCheckedAndSpelledAsDeclared()
    {
        Begin("people: [Ana Lima, ben]\ntypes: [Bug]\ndefaults: {type: bug}\nfields: {severity: {values: [minor, major]}, cost: {type: number}, on: {type: date}, ok: {type: flag}}", "A");
        TaskChanges Field(string name, string value) => new() { Fields = new Dictionary<string, string> { [name] = value } };

        var task = Edit("1", new() { Assignees = ["ana lima", "me"], Fields = new Dictionary<string, string> { ["Severity"] = "MAJOR", ["cost"] = "2.50", ["on"] = "tomorrow", ["ok"] = "no", ["zip"] = "007", ["n"] = "7" } }, "bot");

        Assert.Equal(["Ana Lima", "bot"], task.Assignees);
        Assert.Equal("Bug", task.Type);
        Assert.Equal(new Dictionary<string, object> { ["severity"] = "major", ["cost"] = 2.5m, ["on"] = "2027-03-11", ["ok"] = false, ["zip"] = "007", ["n"] = 7m }, task.Fields);
        (string Code, TaskChanges Changes)[] bad =
        [
            ("unknown_person", new() { Assignees = ["bne"] }), ("unknown_type", new() { Type = "feature" }), ("unknown_value", Field("severity", "huge")), ("bad_number", Field("cost", "1,5")),
            ("bad_date", Field("on", "01/02/2027")), ("bad_flag", Field("ok", "maybe")), ("unknown_field", Field("severty", "major")), ("bad_field", Field("priority", "x")),
            ("too_large", Field("note", new string('x', 1001))), ("bad_number", new() { Estimate = "2d" }), ("bad_number", new() { Spent = "-1" }),
        ];
        Assert.All(bad, one => Fails(one.Code, new EditTasks(["1"], one.Changes)));
        Assert.DoesNotContain("zip", Edit("1", Field("ZIP", "")).Fields.Keys);
        Edit("1", new() { Spent = "1h30m" });
        Assert.Equal(1.75m, Edit("1", new() { Spent = "+15m" }).Spent);
    }

    [Fact]
    public void Setting_ThatNamesNothing_IsRefused_AndOneThatAMergeLeftIsReported()
    {
        Begin("");
        (string Key, string Value, string Code)[] bad =
        [
            ("workflow.reveiw.limit", "3", "unknown_status"), ("workflow.review.limit", "0", "bad_setting"), ("workflow.review.limt", "3", "unknown_setting"),
            ("workflow.review.to", "dne", "unknown_status"), ("workflow.review.to", "todo=done", "bad_setting"), ("workflow.review.requires", "aproval", "unknown_gate"),
            ("workflow.review.requires", "field:pr", "unknown_field"), ("labels.ui.color", "teal", "bad_color"), ("fields.due.type", "date", "bad_field"), ("links.blocks", "x", "bad_field"),
            ("agents.may_not", "fly", "unknown_action"), ("views.v.query", "lable:x", "bad_query"),
        ];
        Assert.All(bad, one => Fails(one.Code, new ChangeSetting(one.Key, one.Value)));
        Do(new ChangeSetting("labels.v1.2.color", "grey"));
        Assert.Equal("name: ana\nlabels:\n  v1.2:\n    color: gray\n" + (this is IInFiles ? "numbers: true\n" : ""), Config);

        Repo.CommitToBoard("config.yml", "workflow: {gone: {limit: 1}, todo: {requires: [aproval], to: [gone, done]}}\n");

        Assert.Equal(["workflow.gone.limit", "workflow.todo.to", "workflow.todo.requires"], Board.Check().Select(problem => problem.Message.Split(' ')[2]));
        Assert.Equal("todo", Do(new CreateTask("A") { Changes = new() { Status = "todo" } }).Tasks[0].Status);
        Do(new ChangeSetting("workflow.gone.limit", ""));
        Assert.DoesNotContain("limit", Config);
    }

    [Fact]
    public void Presets_AllStartASoundBoard_AndApplyingOneKeepsStatusesInUse()
    {
        Begin("", "A|'status': 'in-progress'");
        Assert.Equal(["software", "simple", "supervised", "marketing", "design", "product"], Preset.All().Select(preset => preset.Name));

        Assert.All(Preset.All(), preset =>
        {
            Do(new ApplyPreset(preset));
            Assert.Empty(Board.Check());
            Assert.Equal(("in-progress", Category.Active), (Board.Get("1").Task.Status, Board.Get("1").Task.Category));
            Assert.NotNull(Board.GetConfig().Workflow.First(Category.Done));
        });
        Assert.Contains("Did you mean 'workflow'?", Fails("bad_preset", new ApplyPreset(Preset.From("mine", [.. "worklfow: {}"u8]))).Hint);
        Assert.Contains("no status 'qa'", Fails("bad_preset", new ApplyPreset(Preset.From("mine", [.. "workflow: {qa: {limit: 1}}"u8]))).Message);
    }
}
