using Lane.Documents;

namespace Lane.Tests.Merge;

public class SettingsMergeTests
{
    [Theory]
    [InlineData("# ours\nname: A\n", "# ours\nname: B\n", "# ours\nname: A\nprefix: X # short\n", "# ours\nname: B\nprefix: X # short\n")]
    [InlineData(null, "sync:\n  mode: manual\n", "sync:\n  timeout: 1m\n", "sync:\n  mode: manual\n  timeout: 1m\n")]
    [InlineData("name: A\n", null, "name: A\nprefix: X\n", "prefix: X\n")]
    [InlineData("name: A\nprefix: X\n", "name: A\n", "prefix: X\n", null)]
    [InlineData(null, "priorities: [low, medium, high, critical, now]\n", "priorities: [medium, high, critical]\n", "priorities: [medium, high, critical, now]\n")]
    public void DifferentSettings_BothStand(string? original, string? earlier, string? later, string? expected) => Assert.Equal(expected, Merge(BoardPaths.Config, original, earlier, later));

    [Theory]
    [InlineData("name: A\n", "name: B\n", "name: C\n", "name", "C", "B")]
    [InlineData("statuses: [backlog, todo, done]\n", "statuses: [todo, done]\n", "statuses: [backlog, done]\n", "statuses", "[backlog, done]", "[todo, done]")]
    [InlineData(
        "statuses: [todo, done]\n", "statuses: [todo, {name: x, category: open}, done]\n", "statuses: [todo, {name: x, category: review}, done]\n",
        "statuses", "[todo, {name: x, category: review}, done]", "[todo, {name: x, category: open}, done]")]
    public void SettingsThatCannotBothStand_TheLaterWins_AndTheOtherIsKept(string original, string earlier, string later, string key, string kept, string lost)
    {
        var fields = YamlFields.Parse(Merge(BoardPaths.Config, original, earlier, later)!, []);

        Assert.Equal(kept, fields[key].Display);
        Assert.Equal([$"{key}: {lost} (ana)"], Fork.Conflicts(fields));
    }

    [Fact]
    public void UnreadableSettings_LoseToReadableOnes() => Assert.Equal("name: B\n", Merge(BoardPaths.Config, "name: A\n", "name: B\n", "name: [\n"));

    [Fact]
    public void Header_KeepsTheHigherNumber_AndStaysShared() => Assert.Equal(
        "format: 1\nid: b\nshared: true\nlast_number: 10\n",
        Merge(BoardPaths.Header, "format: 1\nid: b\nlast_number: 1\n", "format: 1\nid: b\nlast_number: 10\n", "format: 1\nid: b\nshared: true\nlast_number: 9\n"));

    private static string? Merge(string path, string? original, string? earlier, string? later)
    {
        var fork = original is null ? new Fork() : new Fork(others: (path, original));
        return MemorySide.Merge(fork.Ana.Set(1, path, earlier), fork.Ben.Set(2, path, later)).Files.GetValueOrDefault(path);
    }
}
