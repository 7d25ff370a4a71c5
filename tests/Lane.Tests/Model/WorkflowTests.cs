namespace Lane.Tests.Model;

public class WorkflowTests
{
    [Theory]
    [InlineData("Inbox,To Do,WIP,QA,Shipped,won't fix", "triage,open,active,review,done,cancelled")]
    [InlineData("one,two,three", "open,active,done")]
    [InlineData("one,two,done,archived", "open,active,done,archived")]
    [InlineData("inbox,one,two,archived", "triage,open,done,archived")]
    [InlineData("inbox,doing,done", "open,active,done")]
    [InlineData("a:b:open,done:REVIEW", "open,review")]
    [InlineData("todo,TODO,done", "open,done")]
    public void Categories_AreGivenOrGuessed(string statuses, string categories) =>
        Assert.Equal(categories.Split(','), Workflow.Parse(statuses.Split(',')).Statuses.Select(status => status.Category.Name()));

    [Theory]
    [InlineData("doing,done", "bad_workflow")]
    [InlineData("inbox:triage,done", "bad_workflow")]
    [InlineData("todo,x:sideways", "unknown_category")]
    [InlineData("todo, ", "empty_name")]
    public void UnusableWorkflow_IsRefused(string statuses, string code) => Assert.Equal(code, Assert.Throws<LaneException>(() => Workflow.Parse(statuses.Split(','))).Code);

    [Theory]
    [InlineData("DONE", Category.Done)]
    [InlineData("unheard-of", Category.Triage)]
    public void CategoryOf_IgnoresCase_AndHidesNoTask(string status, Category category) => Assert.Equal(category, Workflow.Default.CategoryOf(status));
}
