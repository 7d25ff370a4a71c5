namespace Lane.Storage;

internal sealed partial class RefsStore
{
    /// <summary>Commit, author, time and message. The leading mark tells the sides of <c>a...b</c> apart.</summary>
    private const string HistoryFormat = "%m%H%n%an%n%at%n%B";

    public IEnumerable<byte[]> ReadEarlierContent(string version, string path) =>
        Repository.Git.Run(["rev-list", version, "--", path]).OrThrow().Lines.Select(commit => ReadFile(commit, path)).OfType<byte[]>();

    public IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to) => Repository.Git
        .ReadRecords(["rev-list", "--reverse", "--date-order", "--left-right", "--no-commit-header", $"--format={HistoryFormat}%x00", from is null ? to : $"{from}...{to}"])
        .Select(record => ParseCommit(record.TrimStart('\n')));

    /// <summary>What each commit in <paramref name="tip"/>'s history but in none of <paramref name="others"/> changed, newest first.</summary>
    public IEnumerable<(ChangeRecord Change, TreeChange File)> ReadEdits(string tip, IEnumerable<string> others)
    {
        using var records = Repository.Git.ReadRecords(
        [
            "-c", "log.showSignature=false", "-c", "log.showRoot=true", "log", "--date-order", "--no-merges", "--no-notes", "--no-renames", "--no-abbrev",
            "--no-relative", "--no-ext-diff", "--raw", "-z", $"--format={HistoryFormat}", tip, "--not", .. others, "--",
        ]).GetEnumerator();
        ChangeRecord? change = null;
        while (records.MoveNext())
        {
            var record = records.Current.TrimStart('\n');
            if (!record.StartsWith(':'))
            {
                change = record.Length > 0 ? ParseCommit(record).Change : change;
            }
            else if (records.MoveNext())
            {
                yield return (change!, GitObjects.ParseChange(record, records.Current));
            }
        }
    }

    private static (string Version, ChangeRecord Change, bool IsGone) ParseCommit(string record)
    {
        var parts = record.Split('\n', 4);
        var time = DateTimeOffset.FromUnixTimeSeconds(long.TryParse(parts[2], out var seconds) ? Math.Clamp(seconds, 0, DateTimeOffset.MaxValue.ToUnixTimeSeconds()) : 0);
        return (parts[0][1..], ChangeRecord.Parse(parts[0][1..], parts.Length > 3 ? parts[3] : "", parts[1], time), parts[0][0] == '<');
    }
}
