using CsCheck;
using Lane.Documents;
using Lane.Merge;

namespace Lane.Tests.Merge;

public class ClaimMergeTests
{
    private static readonly Claim Kims = Published("kim", 0);

    [Fact]
    public void PublishedClaim_BeatsAProvisionalOne_WhoseMoveBecomesAConflict()
    {
        var fork = new Fork().ByAna(9, Take(Provisional("ana", 1), "review")).ByBen(2, Take(Published("ben", 2), "in-progress"));
        var merged = fork.Merge();

        Assert.Equal((Published("ben", 2), "in-progress"), (merged.Claim, merged.Status));
        Assert.Equal(["status: review (ana)"], Fork.Conflicts(merged.Fields));
        Assert.Equal([(Fork.Id, "ana")], fork.Report.LostClaims);
    }

    [Fact]
    public void ProvisionalClaim_WithNoRival_Stands() =>
        Assert.Equal(Provisional("ana", 1), new Fork().ByAna(1, Take(Provisional("ana", 1))).ByBen(2, task => task.Title = "New").Merge().Claim);

    [Fact]
    public void SupersededHolder_KeepsOtherEdits_ButNotTheClose()
    {
        var merged = Held().ByAna(90, task => (task.Title, task.Status, task.Claim) = ("New", "done", null)).ByBen(70, Take(Published("ben", 70))).Merge();

        Assert.Equal(("New", "in-progress", "ben"), (merged.Title, merged.Status, merged.Claim?.Holder));
        Assert.Equal(["status: done (ana)"], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void HolderWhoHasFinished_StillSupersedesAProvisionalClaim()
    {
        var merged = new Fork().ByBen(1, Take(Published("ben", 1), "in-progress")).ByBen(2, Take(null, "done")).ByAna(3, Take(Provisional("ana", 3), "in-progress")).Merge();

        Assert.Equal(("done", null), (merged.Status, merged.Claim));
        Assert.Equal(["status: in-progress (ana)"], Fork.Conflicts(merged.Fields));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(70)]
    public void Release_BeatsARenewal(int releasedAt) => Assert.Null(Held().ByAna(releasedAt, Take(null)).ByBen(50, Take(Renewed(110))).Merge().Claim);

    [Fact]
    public void NewClaim_BeatsTheReleaseOfTheOld() => Assert.Equal("ben", Held().ByAna(80, Take(null)).ByBen(70, Take(Published("ben", 70))).Merge().Claim?.Holder);

    [Fact]
    public void ProvisionalClaim_ReplacesAnExpiredOne_ThatOnlyAskedForARenewal() =>
        Assert.Equal("ana", Held().ByAna(70, Take(Provisional("ana", 70))).ByBen(50, Take(Kims with { Renewal = At(110) })).Merge().Claim?.Holder);

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void PublishedRenewal_SupersedesWhoeverTookTheClaimForExpired(bool claims, bool closes)
    {
        var fork = Held().ByBen(50, Take(Renewed(110)));
        _ = claims ? fork.ByAna(70, Take(Provisional("ana", 70))) : fork;
        var merged = (closes ? fork.ByAna(80, Take(null, "done")) : fork).Merge();

        Assert.Equal((Renewed(110), "in-progress"), (merged.Claim, merged.Status));
        Assert.Equal(closes ? ["status: done (ana)"] : [], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void OneTenure_KeepsItsPublishedExpiry_AndTheRenewalThatWaits() =>
        Assert.Equal(Renewed(80) with { Renewal = At(90) }, Held().ByAna(30, Take(Kims with { Renewal = At(90) })).ByBen(20, Take(Renewed(80))).Merge().Claim);

    [Fact]
    public void Renewal_BeatsADelete()
    {
        var fork = Held().ByBen(50, Take(Renewed(110)));
        Fork.Delete(fork.Ana, 70);

        Assert.Equal(Renewed(110), fork.Merge().Claim);
    }

    [Fact]
    public void PublishingARenewalThatTheDeleterKnew_DoesNotUndoTheDelete()
    {
        var fork = Held(Kims with { Renewal = At(110) }).ByBen(51, Take(Renewed(110)));
        Fork.Delete(fork.Ana, 52);

        Assert.Null(fork.Merge());
    }

    [Fact]
    public void TaskInReview_CanBeClosedByAnyone_WhichEndsItsClaim()
    {
        var merged = new Fork("status: review\n").ByAna(1, Take(null, "done")).ByBen(2, Take(Published("ben", 2))).Merge();

        Assert.Equal(("done", null), (merged.Status, merged.Claim));
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }

    [Theory]
    [InlineData(30, "ana", "claim: ben (ben)")]
    [InlineData(70, "ben", "claim: ana (ana)")]
    public void ClaimGivenTwice_TheEarlierStandsUnlessItWasOver(int benAt, string holder, string conflict)
    {
        var merged = new Fork().ByAna(1, Take(Published("ana", 1))).ByBen(benAt, Take(Published("ben", benAt))).Merge();

        Assert.Equal(holder, merged.Claim?.Holder);
        Assert.Equal([conflict], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void AnyTwoSides_GetOneVerdictWhicheverIsFirst()
    {
        Gen<ClaimSide> Side(string who) => Gen.Int[0, 3].SelectMany(n => Gen.OneOf(
            new ClaimSide(null, false), new(null, true), new(Kims, false), new(Renewed(70 + n), false), new(Kims with { Renewal = At(70 + n) }, false),
            new(Provisional(who, 40 * n), false), new(Published(who, 40 * n), true)));
        Gen.Select(Side("ana"), Side("ben")).Holds(1_000, sides =>
        {
            var (one, other) = (ClaimMerge.Merge(Kims, sides.Item1, sides.Item2), ClaimMerge.Merge(Kims, sides.Item2, sides.Item1));
            Assert.Equal(one, new ClaimVerdict(other.Claim, other.SupersedesSecond, other.SupersedesFirst));
        });
    }

    private static DateTimeOffset At(int minute) => MemorySide.Start.AddMinutes(minute);

    private static Claim Published(string holder, int minute) => new(holder, $"{holder}{minute}", At(minute), At(minute + 60));

    private static Claim Provisional(string holder, int minute) => Published(holder, minute) with { IsProvisional = true };

    private static Claim Renewed(int until) => Kims with { Expires = At(until) };

    private static Fork Held(Claim? claim = null) => new($"title: Old\nstatus: in-progress\n{YamlWriter.Entry("claim", TaskDocument.WriteClaim(claim ?? Kims), "\n")}\n");

    private static Action<TaskDocument> Take(Claim? claim, string? status = null) => task => (task.Claim, task.Status) = (claim, status ?? task.Status);
}
