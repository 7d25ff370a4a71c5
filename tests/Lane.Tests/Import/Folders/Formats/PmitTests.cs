namespace Lane.Tests.Import.Folders;

public class PmitTests() : FormatTest("pmit", "issues", Files)
{
    private const string Files = """
        === issues/Fix-the-walk--in-fridge/Description
        It is warm in the café.
        === issues/Fix-the-walk--in-fridge/Status
        Assigned:ana
        She has the key.
        === issues/Fix-the-walk--in-fridge/Priority
        11
        === issues/Fix-the-walk--in-fridge/Milestone
        v0.1
        === issues/Fix-the-walk--in-fridge/tags/bug
        === issues/Fix-the-walk--in-fridge/blockedby/Order-parts
        No fan
        === issues/Fix-the-walk--in-fridge/photo.txt
        ice
        === issues/Order-parts/Description
        A fan, from the usual shop.
        === issues/Order-parts/Priority
        -1.5
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var fridge = Find(board, "Fix-the-walk--in-fridge");

        Assert.Equal(("Fix the walk-in fridge", "Assigned", "ana", "11", "bug"), (fridge.Title, fridge.Status, fridge.Assignees.Single(), fridge.Priority, fridge.Labels.Single()));
        Assert.Equal(("It is warm in the café.", "Order-parts", "v0.1"), (fridge.Body, fridge.DependsOn.Single(), Find(board, fridge.Milestone).Title));
        Assert.Equal("status_note=She has the key.; blocked_by_reasons={Order-parts: No fan}", Extra(fridge));
        Assert.Equal(["photo.txt=ice\n"], Attachments(fridge));
        Assert.Equal("open", Find(board, "Order-parts").Status);
        Assert.Equal(["low", "-1.5", "medium", "11", "high", "critical"], board.Priorities);
        Assert.Empty(board.Skipped);
    }

    [Fact]
    public void Identity_RetitledInGit_StaysAndIsNotTheNextHoldersOfTheName()
    {
        var source = World.Init("source");
        void Commit()
        {
            source.Git("add", ".");
            source.Git("commit", "-qm", "Change");
        }

        Commit();
        var before = Find(Read(), "Order-parts").Identity;
        Move("issues/Order-parts", "issues/Order-a-fan");
        Commit();
        Move("issues/Order-a-fan", "issues/Buy-a-fan");
        Commit();
        Write("=== issues/Order-parts/Description\nOthers.");

        Assert.Equal(before, Find(Read("issues"), "Buy-a-fan").Identity);
        Assert.NotEqual(before, Find(Read(), "Order-parts").Identity);
    }
}
