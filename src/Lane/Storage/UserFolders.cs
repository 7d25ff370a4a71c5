namespace Lane.Storage;

/// <summary>Where lane keeps what belongs to a user rather than to a repository, by the XDG rules. Neither folder need exist.</summary>
internal static class UserFolders
{
    /// <summary>Settings: <c>$XDG_CONFIG_HOME/lane</c>, or <c>~/.config/lane</c>.</summary>
    public static string Config => Find("XDG_CONFIG_HOME", Environment.SpecialFolder.ApplicationData, ".config");

    /// <summary>Data: <c>$XDG_DATA_HOME/lane</c>, or <c>~/.local/share/lane</c>.</summary>
    public static string Data => Find("XDG_DATA_HOME", Environment.SpecialFolder.LocalApplicationData, Path.Combine(".local", "share"));

    private static string Find(string variable, Environment.SpecialFolder onWindows, string underHome)
    {
        // A relative path would put the files wherever the command happens to run, so it counts as unset.
        if (Environment.GetEnvironmentVariable(variable) is { } chosen && Path.IsPathFullyQualified(chosen))
        {
            return Path.Combine(chosen, "lane");
        }

        var home = Environment.GetFolderPath(OperatingSystem.IsWindows() ? onWindows : Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Path.IsPathFullyQualified(home)
            ? Path.Combine(home, OperatingSystem.IsWindows() ? "" : underHome, "lane")
            : throw LaneException.NotFound("no_home", "There is no home folder for your own files.", $"Set HOME or {variable} to a full path.");
    }
}
