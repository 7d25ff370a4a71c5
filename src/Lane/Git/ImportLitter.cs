namespace Lane.Git;

/// <summary>What a <c>git fast-import</c> that failed or was killed leaves: a crash report, and a marker that protects its pack.</summary>
internal sealed class ImportLitter(string gitDirectory, string commonDirectory)
{
    private const string ReportName = "fast_import_crash_";

    /// <summary>No import that is still running is this old.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromHours(1);

    /// <summary>Removes what a command left, if it was an import that crashed. Its marker would stop a second try at the same commit.</summary>
    public void RemoveAfter(GitResult result)
    {
        if (result.Error.Split(ReportName) is [_, .., var rest])
        {
            var report = ReportName + string.Concat(rest.TakeWhile(char.IsAsciiDigit));
            Remove(isDeadReport: path => Path.GetFileName(path) == report, isDeadMarker: path => !File.Exists(Path.ChangeExtension(path, ".idx")));
        }
    }

    /// <summary>Removes what killed imports left long ago. A report that names none of lane's refs is the user's.</summary>
    public void RemoveOld() => Remove(isDeadReport: path => IsOld(path) && File.ReadAllText(path).Contains("refs/lane", StringComparison.Ordinal), isDeadMarker: IsOld);

    private static bool IsOld(string path) => DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > Abandoned;

    private void Remove(Func<string, bool> isDeadReport, Func<string, bool> isDeadMarker)
    {
        try
        {
            var markers = Directory.GetFiles(Path.Combine(commonDirectory, "objects", "pack"), "pack-*.keep").Where(path => isDeadMarker(path) && File.ReadAllText(path) == "fast-import");
            foreach (var path in Directory.GetFiles(gitDirectory, ReportName + "*").Where(isDeadReport).Concat(markers))
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Litter that stays is no reason to fail.
        }
    }
}
