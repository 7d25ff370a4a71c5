using CsCheck;
using Lane.Documents;

namespace Lane.Tests.Merge;

public class TaskMergeTests
{
    [Fact]
    public void DifferentFields_BothStand()
    {
        var fork = new Fork().ByAna(1, task => task.Title = "New").ByBen(2, task => task.Status = "review");
        fork.Merge();

        Assert.Equal("---\ntitle: New\nstatus: review\n---\n", fork.Files[Fork.Path]);
        Assert.Empty(fork.Report.Conflicts);
    }

    [Theory]
    [InlineData(1, 2, "Ben's", "title: Ana's (ana)")]
    [InlineData(2, 1, "Ana's", "title: Ben's (ben)")]
    [InlineData(1, 1, "Ben's", "title: Ana's (ana)")]
    public void OneField_LaterTimeThenOperationIdWins_AndTheOtherIsKept(int anaAt, int benAt, string title, string conflict)
    {
        var fork = new Fork().ByAna(anaAt, task => task.Title = "Ana's").ByBen(benAt, task => task.Title = "Ben's");
        var merged = fork.Merge();

        Assert.Equal(title, merged.Title);
        Assert.Equal([conflict], Fork.Conflicts(merged.Fields));
        Assert.Equal(MemorySide.Start.AddMinutes(1), StoredConflict.In(merged.Fields)[0].Time);
        Assert.Equal([(Fork.Id, "title")], fork.Report.Conflicts);
    }

    [Fact]
    public void EachField_IsJudgedByItsOwnEditTime()
    {
        var merged = new Fork()
            .ByAna(1, task => task.Title = "Ana's").ByBen(2, task => task.Title = "Ben's")
            .ByBen(3, task => task.Status = "review").ByAna(4, task => task.Status = "backlog")
            .Merge();

        Assert.Equal(("Ben's", "backlog"), (merged.Title, merged.Status));
        Assert.Equal(["status: review (ben)", "title: Ana's (ana)"], Fork.Conflicts(merged.Fields).Order());
    }

    [Fact]
    public void SameValueOnBothSides_IsNoConflict() =>
        Assert.Empty(Fork.Conflicts(new Fork().ByAna(1, task => task.Title = "New").ByBen(2, task => (task.Title, task.Body) = ("New", "x")).Merge().Fields));

    [Theory]
    [InlineData(1, "Ben's", "blocked:  (ana)")]
    [InlineData(3, null, "blocked: Ben's (ben)")]
    public void ClearingAField_IsAnEditLikeAnyOther(int clearedAt, string? kept, string conflict)
    {
        var merged = new Fork("blocked: Old\n").ByAna(clearedAt, task => task.SetText("blocked", null)).ByBen(2, task => task.SetText("blocked", "Ben's")).Merge();

        Assert.Equal(kept, merged.Fields["blocked"].Text);
        Assert.Equal([conflict], Fork.Conflicts(merged.Fields));
    }

    [Theory]
    [InlineData("labels")]
    [InlineData("assignees")]
    [InlineData("depends_on")]
    [InlineData("a_list_lane_does_not_know")]
    public void Lists_MergeAsSets(string key)
    {
        var merged = new Fork($"{key}: [a, b, c]\n").ByAna(1, task => task.Fields[key] = YamlValue.List(["b", "c", "d"])).ByBen(2, task => task.Fields[key] = YamlValue.List(["e", "a", "b"])).Merge();

        Assert.Equal(["b", "d", "e"], merged.Fields[key].Strings.Order());
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void OneLabelAddedInTwoCases_AppearsOnce() =>
        Assert.Equal("bug", Assert.Single(new Fork().ByAna(1, task => task.Labels = ["Bug"]).ByBen(2, task => task.Labels = ["bug"]).Merge().Labels), ignoreCase: true);

    [Fact]
    public void Bodies_MergeByLine_AndAnOverlapKeepsTheOtherVersionWhole()
    {
        var merged = new Fork(body: "a\nb\nc\nd\ne\n").ByAna(1, task => task.Body = "A\nb\nana\nd\ne\n").ByBen(2, task => task.Body = "a\nb\nben\nd\nE\n").Merge();

        Assert.Equal("A\nb\nben\nd\nE\n", merged.Body);
        Assert.Equal(["body: A\nb\nana\nd\nE\n (ana)"], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void TimesOfATasksLife_AreNeverInConflict()
    {
        static Action<TaskDocument> CloseAt(int minute) => task =>
        {
            task.Status = "done";
            Array.ForEach(["started", "closed", "updated"], key => task.Fields[key] = YamlValue.Of(MemorySide.Start.AddMinutes(minute)));
        };
        var fields = new Fork().ByAna(1, CloseAt(1)).ByBen(2, CloseAt(2)).Merge().Fields;

        Assert.Equal((1, 1, 2), (fields["started"].Instant?.Minute, fields["closed"].Instant?.Minute, fields["updated"].Instant?.Minute));
        Assert.Empty(Fork.Conflicts(fields));
    }

    [Fact]
    public void ACloseThatLoses_LeavesNoClosingTime()
    {
        var merged = new Fork().ByAna(1, task => (task.Status, task.Fields["closed"]) = ("done", YamlValue.Of(MemorySide.Start))).ByBen(2, task => task.Status = "review").Merge();

        Assert.Equal(("review", true), (merged.Status, merged.Fields["closed"].IsNull));
    }

    [Fact]
    public void AResolvedConflict_StaysResolved_WhileANewOneStays()
    {
        var merged = new Fork("title: Old\nconflicts:\n  - field: title\n    other: Older\n")
            .ByAna(1, task => StoredConflict.Clear(task.Fields, "title"))
            .ByBen(2, task => new StoredConflict("type", YamlValue.Of("bug"), "cai").AddTo(task.Fields))
            .Merge();

        Assert.Equal(["type: bug (cai)"], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void CommentsAndUnknownKeys_FromBothSidesSurvive()
    {
        var fork = new Fork("# head\ntitle: Old # why\nstatus: todo\nx-team: {lead: 'Kim'}\n");
        fork.Ana.Set(1, Fork.Path, "---\n# head\ntitle: New # why\n# --- ana's\nstatus: todo\nx-team: {lead: 'Kim'}\nx-ana: |\n  two\n  lines\n---\n");
        fork.Ben.Set(2, Fork.Path, "---\n# head\ntitle: Old # why\nstatus: review # ben's\nx-team: {lead: 'Kim'}\n# end\n---\n");
        fork.Merge();

        Assert.Equal("---\n# head\ntitle: New # why\n# --- ana's\nstatus: review # ben's\nx-team: {lead: 'Kim'}\nx-ana: |\n  two\n  lines\n# end\n---\n", fork.Files[Fork.Path]);
    }

    [Fact]
    public void AnyCommentThatASideAdded_AppearsOnce()
    {
        var line = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 2], Gen.Int[0, 2]);
        Gen.Select(line.Array[3], line.Array[3]).Holds(1_000, sides =>
        {
            static string Front(string who, (int Value, int Above, int Beside)[] lines) => string.Concat(lines.Select((line, i) =>
                $"# old {i}\n" + (line.Above == 0 ? $"# {who} above {i}\n" : "") + (line.Value == 0 ? "" : $"k{i}: {(line.Value == 1 ? who : "old")}{(line.Beside == 0 ? $" # {who} beside {i}" : "")}\n")));
            var (a, b) = (Front("ana", sides.Item1), Front("ben", sides.Item2));
            var fork = new Fork(Front("old", [(2, 1, 1), (2, 1, 1), (2, 1, 1)]));
            fork.Ana.Set(1, Fork.Path, $"---\n{a}---\n");
            fork.Ben.Set(2, Fork.Path, $"---\n{b}---\n");
            fork.Merge();

            static IEnumerable<string> Comments(string text) => text.Split('\n').Where(line => line.Contains('#')).Select(line => line[line.IndexOf('#')..]);
            Assert.Equal(Comments(a).Union(Comments(b)).Order(), Comments(fork.Files[Fork.Path]).Order());
        });
    }

    [Fact]
    public void AnyEdits_GiveTheLaterValueOfEachField_AndKeepTheOther()
    {
        string[] keys = ["title", "status", "priority", "blocked", "parent", "x-own"];
        var edits = Gen.Select(Gen.OneOf(keys), Gen.OneOf("old", "a", "b", "no", "x: y", null), Gen.Int[0, 5]).Array[1, 6];
        Gen.Select(edits, edits).Holds(1_000, sides =>
        {
            var fork = new Fork(string.Concat(keys.Select(key => $"{key}: old\n")));
            Dictionary<string, (string? Value, int Minute)> Play(MemorySide side, (string, string?, int)[] changes, int offset)
            {
                var state = keys.ToDictionary(key => key, _ => (Value: "old", Minute: -1));
                foreach (var (key, value, minute) in changes.Where(change => state[change.Item1].Value != change.Item2))
                {
                    state[key] = (value, (2 * minute) + offset);
                    Fork.Edit(side, state[key].Minute, task => task.SetText(key, value));
                }

                return state;
            }

            var (ana, ben) = (Play(fork.Ana, sides.Item1, 0), Play(fork.Ben, sides.Item2, 1));
            var fields = fork.Merge().Fields;
            foreach (var key in keys)
            {
                var changed = new[] { ana[key], ben[key] }.Where(edit => edit.Value != "old").OrderByDescending(edit => edit.Minute).Select(edit => edit.Value).Distinct().DefaultIfEmpty("old").ToList();
                Assert.Equal(changed[0], fields[key].Text);
                Assert.Equal(changed.Skip(1), StoredConflict.In(fields).Where(conflict => conflict.Field == key).Select(conflict => conflict.Other.Text));
            }
        });
    }
}
