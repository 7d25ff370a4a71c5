namespace Lane.Git;

/// <summary>The user's git configuration, read once. lane never writes it.</summary>
internal sealed class GitSettings
{
    private readonly Dictionary<string, string> values = [];
    private readonly List<string> remotes = [];
    private readonly List<string> fetchTargets = [];
    private readonly List<(string Remote, string Source)> pushSources = [];

    public IReadOnlyList<string> Remotes => remotes;

    /// <summary>Whether the clone may lack files of commits that it has.</summary>
    public bool IsPartial => this["extensions.partialclone"] is not null || remotes.Exists(remote => this[$"remote.{remote}.promisor"] is not null);

    public string UserName => First(this["user.name"], Environment.GetEnvironmentVariable("GIT_AUTHOR_NAME")) ?? Login;

    public string UserEmail =>
        First(this["user.email"], Environment.GetEnvironmentVariable("GIT_AUTHOR_EMAIL"), Environment.GetEnvironmentVariable("EMAIL")) ?? $"{Login}@localhost";

    private static string Login => First(Environment.UserName, Environment.GetEnvironmentVariable("USER")) ?? "unknown";

    /// <summary>The last value of a key, whose section and name are in lower case.</summary>
    public string? this[string key] => values.GetValueOrDefault(key);

    /// <summary>Whether a plain <c>git fetch</c> from some remote may write to a local ref.</summary>
    public bool FetchesInto(string name) => fetchTargets.Exists(target => Covers(target, name));

    /// <summary>Whether a plain <c>git push</c> to a remote sends a local ref.</summary>
    public bool PushesFrom(string remote, string name) => this[$"remote.{remote}.mirror"]?.ToLowerInvariant() is "true" or "yes" or "on" or "1"
        || pushSources.Exists(push => push.Remote == remote && Covers(push.Source, name));

    /// <summary>Stands for where a remote leads, without giving away a password in its URL.</summary>
    public string AddressOf(string remote) => Ids.Derive($"{this[$"remote.{remote}.url"]}\n{this[$"remote.{remote}.pushurl"]}");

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

            if (key.Length > "remote..push".Length && key.StartsWith("remote.", StringComparison.Ordinal) && key.EndsWith(".push", StringComparison.Ordinal))
            {
                settings.pushSources.Add((key["remote.".Length..^".push".Length], parts[^1].TrimStart('+').Split(':')[0]));
            }

            settings.values[key] = parts.Length > 1 ? parts[1] : "true";
        }

        return settings;
    }

    private static bool Covers(string pattern, string name) => pattern.Split('*') is [var start, var end]
        ? name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal)
        : pattern == name;

    private static string? First(params string?[] choices) => Array.Find(choices, choice => !string.IsNullOrWhiteSpace(choice))?.Trim();
}
