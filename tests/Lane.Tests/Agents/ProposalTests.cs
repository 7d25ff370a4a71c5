using Lane.Agents.Asking;
using Lane.Tests.Planning;

namespace Lane.Tests.Agents;

public class ProposalTests : PlanningTest
{
    [Theory]
    [InlineData("[{'id': 1, 'priority': 'high', 'labels': ['ui']}]")]
    [InlineData("{'id': '#1', 'priority': 'High', 'labels': 'ui', 'type': null}")]
    [InlineData("Sure {really}!\r\n```json\r\n{'tasks': [{'id': 'l-1', 'priority': 'high', 'labels': ['ui', ''],},]}\r\n```\r\nDone.")]
    public void Answer_InAnyUsualWrapping_IsTaken(string answer)
    {
        Begin("", "A");

        Assert.Null(Assert.Single(Triage(() => answer)).Refusal);

        Assert.Equal("1", Find("priority:high label:ui"));
    }

    [Theory]
    [InlineData("I would rather not.", "bad_proposal")]
    [InlineData("[{'id': 1, 'priority': 'high'", "bad_proposal")]
    [InlineData("{'id': 1, 'priority': {'level': 'high'}}", "bad_proposal")]
    [InlineData("{'id': 1, 'priority': 'high', 'body': ''}", "bad_proposal")]
    [InlineData("{'id': 1, 'priority': 'high', 'reason': '\\ud800'}", "bad_proposal")]
    [InlineData("{'id': 1, 'priority': 'high', 'labels': ['invented']}", "unknown_label")]
    [InlineData("{'id': 1, 'priority': 'high', 'type': 'saga'}", "unknown_type")]
    public void BadProposal_ChangesNothing(string answer, string code)
    {
        Begin("closed_labels: true\nlabels: [ui]\ntypes: [task, bug]\n", "A");
        var before = Board.Home.Tip;

        Assert.Equal(code, Assert.Single(Triage(() => answer)).Refusal.Code);

        Assert.Equal(before, Board.Home.Tip);
    }

    [Fact]
    public void TaskThatChangedOrWasClaimedMeanwhile_IsLeftAlone()
    {
        Begin("", "Edited", "Claimed", "Twice");

        var proposals = Triage(() =>
        {
            Edit("1", new() { Priority = "low" });
            Do(new ClaimTasks(["2"]), "other");
            return "{'id': 1, 'priority': 'high'} {'id': 2, 'priority': 'high'} {'id': 3, 'priority': 'high'} {'id': 3, 'priority': 'low'}";
        });

        Assert.Equal([false, false, true, false], proposals.Select(proposal => proposal.Refusal is null));
        Assert.Equal("3", Find("priority:high"));
    }

    [Fact]
    public void ManyTasks_AreAskedAboutInParts()
    {
        Begin("", [.. Enumerable.Range(1, 60).Select(i => $"Task {i}")]);
        var asked = 0;

        var proposals = Triage(() => string.Concat(Enumerable.Range((25 * asked++) + 1, asked < 3 ? 25 : 10).Select(i => $"{{'id': {i}, 'type': 'bug'}}")));

        Assert.Equal((3, 60), (asked, proposals.Count(proposal => proposal.Refusal is null)));
    }

    private List<Proposal> Triage(Func<string> answer) =>
        (List<Proposal>)Do(new ApplyProposals(new Assistant(Board, _ => answer().Replace('\'', '"')).Triage(Board.List().Tasks))).Report;
}
