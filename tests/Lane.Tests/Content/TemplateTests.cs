namespace Lane.Tests.Content;

public class TemplateTests : ContentTest
{
    [Fact]
    public void Flags_OverrideTheTemplate_AndTheBodyIsAdded()
    {
        Apply(new SaveTemplate("Form")
        {
            Text = "---\r\npriority: High\r\nlabels: a, b\r\nassignees: [me]\r\ndue: +3d\r\nestimate: 2\r\nfields: {team: ui, size: 3}\r\n---\r\n\r\nHead\r\n",
            Files = Files("form.txt", "form"),
        });

        var plain = Board.Apply(new CreateTask("One") { Template = "FORM" }, Bot).Detail!;
        var own = Apply(new CreateTask("Two")
        {
            Template = "form",
            Changes = new() { Priority = "low", Labels = ["c"], ClearDue = true, Estimate = "", Body = "Tail", Fields = new Dictionary<string, string> { ["Team"] = "db" } },
        }).Detail!;

        Assert.Equal(("high", "a,b", "bot", When.DayOf(Now).AddDays(3), 2m), (plain.Task.Priority, string.Join(',', plain.Task.Labels), plain.Task.Assignees[0], plain.Task.Due, plain.Task.Estimate));
        Assert.Equal(("low", "c", null, null, "Head\n\nTail"), (own.Task.Priority, Assert.Single(own.Task.Labels), own.Task.Due, own.Task.Estimate, own.Body));
        Assert.Equal(("db", 3m), (own.Task.Fields["team"], own.Task.Fields["size"]));
        Assert.Equal("form"u8, Board.ReadAttachment("2", "form.txt").Content);
    }

    [Fact]
    public void DefaultTemplate_AppliesUnlessAnotherOrNoneIsNamed()
    {
        Apply(new SaveTemplate("default") { Text = "Usual" });

        Apply(new CreateTask("One"), new CreateTask("Two") { Template = "" }, new CreateTask("Three") { Template = "bug" });

        Assert.Equal(("Usual", "", "bug"), (Board.Get("1").Body, Board.Get("2").Body, Board.Get("3").Task.Type));
        Assert.StartsWith("## Steps to reproduce", Board.Get("3").Body);
    }

    [Fact]
    public void BuiltInTemplates_SuitABoardWithItsOwnTypes_AndCanBeReplaced()
    {
        Apply(new ChangeSetting("types", "story"));
        Assert.Equal(4, Apply([.. Board.GetTemplates().Select(template => new CreateTask("T") { Template = template.Name })]).Tasks.Count);

        Fails("built_in", new RemoveTemplate("bug"));
        Apply(new SaveTemplate("bug") { Text = "Ours", Files = Files("a", "a") });
        Assert.Equal(["a"], ((TaskTemplate)Apply(new SaveTemplate("bug") { Text = "Ours, again" }).Report!).Files);
        Apply(new RemoveTemplate("bug"));
        Assert.True(Board.GetTemplate("bug") is { IsBuiltIn: true, Files: [] });
    }

    [Fact]
    public void TemplateFromATask_HasItsChecklistUnticked_AndNoneOfItsState()
    {
        Apply(new CreateTask("One") { Key = "a", Changes = new() { Status = "review", Labels = ["x"], Spent = "2", Body = "- [x] Tag\n" } }, new SaveTemplate("release") { Task = "@a" });

        Assert.Equal("---\nlabels: [x]\npriority: medium\n---\n\n- [ ] Tag\n".Split('\n').Order(), Board.GetTemplate("release").Text.Split('\n').Order());
    }

    [Fact]
    public void BadTemplate_IsRefused_WithItsName()
    {
        Assert.StartsWith("Template 't': ", Fails("unknown_priority", new SaveTemplate("t") { Text = "---\npriority: urgent\n---\n" }).Message);
        Fails("bad_date", new SaveTemplate("t") { Text = "---\ndue: someday\n---\n" });
        Fails("bad_template", new SaveTemplate("t") { Text = "---\nlabels: [\n---\n" });
        Fails("bad_template", new SaveTemplate("t") { Text = "+++\ntitle = 'x'\n+++\n" });
        Fails("bad_name", new SaveTemplate("../t") { Text = "" });
        Assert.Contains("Did you mean 'feature'", Fails("unknown_template", new CreateTask("T") { Template = "featur" }).Hint);
        Assert.Contains("Did you mean 'labels'", Assert.Single(Apply(new SaveTemplate("t") { Text = "---\nlables: [a]\n---\n" }).Notices));
    }

    [Fact]
    public void TemplateThatTheBoardOutgrew_IsBlamed_AndReported()
    {
        Apply(new SaveTemplate("default") { Text = "---\npriority: critical\n---\n" });
        Apply(new ChangeSetting("priorities", "low,medium"));

        Assert.StartsWith("Template 'default': ", Fails("unknown_priority", new CreateTask("T")).Message);
        Assert.StartsWith("There is no priority 'x'", Fails("unknown_priority", new CreateTask("T") { Changes = new() { Priority = "x" } }).Message);
        Assert.Equal("bad_template", Assert.Single(Board.Check()).Code);
    }

    [Fact]
    public void RenamedLabelOrStatus_IsRenamedInTemplatesAndRecurrences()
    {
        Apply(new CreateTask("One") { Changes = new() { Labels = ["old"] } }, new SaveTemplate("t") { Text = "---\nlabels: old, b\nstatus: todo\n---\n" });
        Apply(new SetRecurrence("r") { Schedule = "daily", Changes = new() { Labels = ["OLD"] } });

        Apply(new RenameLabel("old", "new"));
        Apply(new RenameStatus("todo", "next"));

        Assert.Equal("---\nlabels: [new, b]\nstatus: next\n---\n", Board.GetTemplate("t").Text);
        Assert.Equal(["new"], Apply(new RunRecurrences()).Tasks[0].Labels);
    }
}
