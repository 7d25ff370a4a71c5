namespace Lane;

/// <summary>A set of settings to start a board with: one of lane's own, or a file in the form of <c>config.yml</c>.</summary>
public sealed class Preset
{
    private static readonly string[] BuiltIn = ["software", "simple", "supervised", "marketing", "design", "product"];

    private readonly byte[] content;

    private Preset(string name, byte[] content, bool isOwn) => (Name, this.content, IsOwn) = (name, content, isOwn);

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Whether it is the user's own, rather than built in.</summary>
    public bool IsOwn { get; }

    /// <summary>The settings, as YAML.</summary>
    public string Text => TextDecoder.Decode(content).ReplaceLineEndings("\n");

    /// <summary>The comment on its first line, if it has one.</summary>
    public string? Summary => Text.Split('\n')[0] is ['#', .. var comment] ? comment.Trim() : null;

    private static string Folder => Path.Combine(UserFolders.Config, "presets");

    /// <summary>The built-in presets, then the user's own.</summary>
    public static IReadOnlyList<Preset> All() => [.. AllNames().Select(Load)];

    /// <summary>The preset with a name. The user's own comes before a built-in one.</summary>
    /// <param name="name">The name.</param>
    public static Preset Find(string name) => Load(Names.Require(AllNames(), name, "preset"));

    /// <summary>Makes a preset of a file's content.</summary>
    /// <param name="name">What to call it.</param>
    /// <param name="content">Settings in the form of <c>config.yml</c>, in any common encoding.</param>
    public static Preset From(string name, byte[] content) => new(name, content, isOwn: true);

    /// <summary>Keeps it among the user's own, and returns its path.</summary>
    internal string Save(bool isDryRun)
    {
        var path = Name.Length is > 0 and <= 64 && Name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_')
            ? Path.Combine(Folder, Name.ToLowerInvariant() + ".yml")
            : throw LaneException.Invalid("bad_preset", $"'{Name}' can't be a preset's name.", "Use up to 64 letters, digits, - and _.");
        if (!isDryRun)
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllBytes(path + ".new", content);
            File.Move(path + ".new", path, overwrite: true);
        }

        return path;
    }

    /// <summary>Its settings, each checked as <c>lane config set</c> would.</summary>
    internal ConfigDocument Read()
    {
        try
        {
            var file = ConfigDocument.Parse(content);
            var config = file.ToConfig();
            Settings.In(file).ToList().ForEach(setting => setting.Verify(file, config));
            return file.Fields.All.Select(entry => entry.Key).FirstOrDefault(key => !ConfigDocument.Order.Contains(key)) is { } unknown
                ? throw LaneException.Invalid("bad_preset", $"There is no setting '{unknown}'.", $"{Names.Suggest(ConfigDocument.Order, unknown)}See them with: lane config --help")
                : file;
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("bad_preset", $"The preset '{Name}' can't be read: {error.Message}.", "Mend it, or start from one of lane's: lane preset show software");
        }
        catch (LaneException error)
        {
            throw LaneException.Invalid("bad_preset", $"The preset '{Name}': {error.Message}", error.Hint);
        }
    }

    private static List<string> AllNames() =>
        [.. BuiltIn.Union(Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*.yml").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal) : [])];

    private static Preset Load(string name)
    {
        var path = Path.Combine(Folder, name + ".yml");
        using var stream = File.Exists(path) ? File.OpenRead(path) : typeof(Preset).Assembly.GetManifestResourceStream($"presets/{name}")!;
        return new(name, [.. LargeInput.ReadAll(stream, Limits.DocumentBytes, "preset")], isOwn: stream is FileStream);
    }
}
