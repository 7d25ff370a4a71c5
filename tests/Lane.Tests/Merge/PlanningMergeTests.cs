using Lane.Documents;

namespace Lane.Tests.Merge;

public class PlanningMergeTests
{
    private static Action<TaskDocument> Set(string path, string value) => task => task.Fields.SetAt(path, YamlValue.Of(value));

    [Fact]
    public void CustomFields_MergeOneByOne_EachByItsOwnEditTime()
    {
        var merged = new Fork("title: T\nfields: {a: old, b: old}\n")
            .ByAna(1, Set("fields.a", "ana")).ByBen(2, Set("fields.a", "ben")).ByAna(3, Set("fields.b", "ana")).ByBen(1, Set("fields.c", "ben"))
            .Merge();

        Assert.Equal(("ben", "ana", "ben"), (merged.Fields.At("fields.a").Text, merged.Fields.At("fields.b").Text, merged.Fields.At("fields.c").Text));
        Assert.Equal(["fields.a: ana (ana)"], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void Links_MergeAsSets_AndTheLaterRankStandsWithNoConflict()
    {
        var merged = new Fork("title: T\nlinks: {related: [x]}\n")
            .ByAna(1, task => task.Links = [new("duplicates", "y")]).ByBen(2, task => task.Links = [.. task.Links, new("related", "z")])
            .ByAna(4, Set("rank", "b")).ByBen(3, Set("rank", "c"))
            .Merge();

        Assert.Equal(["duplicates y", "related z"], merged.Links.Select(link => $"{link.Kind} {link.Target}").Order());
        Assert.Equal("b", merged.Fields["rank"].Text);
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void TicksOfNeighbouringItems_BothStand()
    {
        static Action<TaskDocument> Tick(string item) => task => task.Body = Checklist.Tick(task.Body, Checklist.Find(task.Body, item, ""), isDone: true);

        var merged = new Fork(body: "- [ ] a\n- [ ] b\n- [ ] c\n- [ ] d\n").ByAna(1, Tick("a")).ByAna(1, Tick("b")).ByBen(2, Tick("b")).ByBen(2, Tick("c")).Merge();

        Assert.Equal("- [x] a\n- [x] b\n- [x] c\n- [ ] d\n", merged.Body);
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void RuleSetUnderAStatussOldName_FollowsTheRename()
    {
        var fork = new Fork(others: ("config.yml", "statuses: [todo, review]\nworkflow: {review: {limit: 1}}\n"));
        fork.Ana.Set(2, "config.yml", "statuses: [todo, qa]\nworkflow: {qa: {limit: 1, was: [review]}}\n");
        fork.Ben.Set(1, "config.yml", "statuses: [todo, review]\nworkflow: {review: {limit: 2, requires: [approval]}}\n");

        fork.Merge();

        var status = ConfigDocument.Parse(MemorySide.Bytes(fork.Files["config.yml"])).ToConfig().Workflow.Statuses[^1];
        Assert.Equal(("qa", 2, "approval"), (status.Name, status.Limit, Assert.Single(status.Requires)));
        Assert.Empty(fork.Report.Conflicts);
    }

    [Fact]
    public void RenameOfAStatus_NeverUndoesAMove_EvenIfItIsLater()
    {
        var fork = new Fork().ByBen(1, task => task.Status = "done").ByAna(2, task => task.Status = "ready");
        fork.Ana.Set(2, "config.yml", "statuses: [ready, done]\nworkflow: {ready: {was: [todo]}}\n");

        var merged = fork.Merge();

        Assert.Equal("done", merged.Status);
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }
}
