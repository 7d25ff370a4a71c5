namespace Lane.Git;

/// <summary>What a <c>git fast-import</c> that failed leaves in the repository.</summary>
internal sealed class ImportLitter(string gitDirectory, string commonDirectory)
{
    private const string ReportName = "fast_import_crash_";

    /// <summary>Removes its crash report, and the marker of the pack that it didn't finish, which would stop a second try at the same commit.</summary>
    public void Remove(GitResult result)
    {
        if (result.Error.Split(ReportName) is not [_, .., var rest])
        {
            return;
        }

        try
        {
            File.Delete(Path.Combine(gitDirectory, ReportName + string.Concat(rest.TakeWhile(char.IsAsciiDigit))));
            foreach (var marker in Directory.GetFiles(Path.Combine(commonDirectory, "objects", "pack"), "pack-*.keep"))
            {
                if (!File.Exists(Path.ChangeExtension(marker, ".idx")) && File.ReadAllText(marker) == "fast-import")
                {
                    File.Delete(marker);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Git's own failure is the one to report.
        }
    }
}
