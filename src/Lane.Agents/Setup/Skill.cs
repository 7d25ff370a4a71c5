using System.Text;

namespace Lane.Agents.Setup;

internal enum SkillState
{
    Missing,
    Current,

    /// <summary>As another version of lane wrote it.</summary>
    Outdated,

    /// <summary>Changed by the user, or never lane's.</summary>
    Edited,
}

/// <summary>
/// One copy of lane's skill. Its last line holds a hash of the text as lane wrote it, which tells a user's edit from
/// another version's wording with no record kept elsewhere.
/// </summary>
internal sealed class Skill
{
    private const string StampStart = "<!-- lane skill ";
    private const string StampEnd = " -->";

    private readonly TextFile file;
    private readonly string? stamp;

    public Skill(string path)
    {
        file = new TextFile(path);
        var lines = file.Text.ReplaceLineEndings("\n").Split('\n').ToLookup(line => line.StartsWith(StampStart, StringComparison.Ordinal));
        stamp = lines[true].LastOrDefault()?.TrimEnd();
        var actual = StampOf(string.Join('\n', lines[false]));
        State = !file.Exists ? SkillState.Missing : actual == StampOf(Text) ? SkillState.Current : actual == stamp ? SkillState.Outdated : SkillState.Edited;
    }

    /// <summary>This version's skill, without its stamp.</summary>
    public static string Text => field ??= Load();

    public SkillState State { get; }

    /// <summary>Whether the file lacks something that this version's skill says. Edits on top of this version don't count.</summary>
    public bool IsBehind => State != SkillState.Current && (State != SkillState.Edited || stamp != StampOf(Text));

    /// <summary>A text as it is installed.</summary>
    public static string Stamped(string text) => $"{text.TrimEnd()}\n\n{StampOf(text)}\n";

    public void Write() => file.Write(Stamped(Text).ReplaceLineEndings(file.NewLine));

    private static string StampOf(string text) => StampStart + Ids.Revision(Encoding.UTF8.GetBytes(text.Trim())) + StampEnd;

    private static string Load()
    {
        using var reader = new StreamReader(typeof(Skill).Assembly.GetManifestResourceStream("skill")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
