namespace Lane.Git;

/// <summary>The user's git configuration, read once. lane never writes it.</summary>
internal sealed class GitSettings
{
    private readonly Dictionary<string, string> values = [];
    private readonly List<string> remotes = [];
    private readonly List<string> fetchTargets = [];

    public IReadOnlyList<string> Remotes => remotes;

    public string UserName => First(this["user.name"], Environment.GetEnvironmentVariable("GIT_AUTHOR_NAME")) ?? Login;

    public string UserEmail =>
        First(this["user.email"], Environment.GetEnvironmentVariable("GIT_AUTHOR_EMAIL"), Environment.GetEnvironmentVariable("EMAIL")) ?? $"{Login}@localhost";

    private static string Login => First(Environment.UserName, Environment.GetEnvironmentVariable("USER")) ?? "unknown";

    /// <summary>The last value of a key, whose section and name are in lower case.</summary>
    public string? this[string key] => values.GetValueOrDefault(key);

    /// <summary>Whether a plain <c>git fetch</c> from some remote may write to a local ref.</summary>
    public bool FetchesInto(string name) => fetchTargets.Exists(target => target.Split('*') is [var start, var end]
        ? name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal)
        : target == name);

    public static GitSettings Read(GitRunner git)
    {
        var settings = new GitSettings();
        foreach (var entry in git.Run(["config", "--list", "-z"]).OrThrow().Text.Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = entry.Split('\n', 2);
            var key = parts[0];
            if (!settings.values.ContainsKey(key) && key.Length > "remote..url".Length && key.StartsWith("remote.", StringComparison.Ordinal) && key.EndsWith(".url", StringComparison.Ordinal))
            {
                settings.remotes.Add(key["remote.".Length..^".url".Length]);
            }

            if (key.StartsWith("remote.", StringComparison.Ordinal) && key.EndsWith(".fetch", StringComparison.Ordinal) && parts[^1].Split(':') is [_, var target])
            {
                settings.fetchTargets.Add(target);
            }

            settings.values[key] = parts.Length > 1 ? parts[1] : "true";
        }

        return settings;
    }

    private static string? First(params string?[] choices) => Array.Find(choices, choice => !string.IsNullOrWhiteSpace(choice))?.Trim();
}
