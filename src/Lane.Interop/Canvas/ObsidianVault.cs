namespace Lane.Interop.Canvas;

/// <summary>What makes a folder a vault: Obsidian's own folder of settings.</summary>
internal static class ObsidianVault
{
    public const string SettingsFolder = ".obsidian";

    /// <summary>The vault that a view is, or is in. Obsidian advises against a vault in a vault, so one is made only where there is none.</summary>
    public static string Ensure(string root, bool isDryRun)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        for (var folder = full; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Directory.Exists(Path.Combine(folder, SettingsFolder)))
            {
                return folder;
            }
        }

        if (!isDryRun)
        {
            Directory.CreateDirectory(Path.Combine(full, SettingsFolder));
        }

        return full;
    }
}
