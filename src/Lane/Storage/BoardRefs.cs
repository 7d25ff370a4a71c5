namespace Lane.Storage;

/// <summary>
/// The refs of one of a repository's boards. A named board's lie outside <c>refs/lane/</c>, so that nothing aimed at
/// the default board, such as a refspec for <c>refs/lane/*</c>, takes them along.
/// </summary>
internal sealed class BoardRefs
{
    /// <summary>What the board without a name is called where a name is needed.</summary>
    public const string DefaultName = "default";

    /// <summary>Every named board has a folder of refs under this.</summary>
    public const string NamedPrefix = "refs/lane-boards/";

    private const int LongestName = 40;

    private BoardRefs(string? name)
    {
        Name = name;
        Prefix = name is null ? "refs/lane/" : $"{NamedPrefix}{name}/";
        Board = Prefix + "board";
    }

    public static BoardRefs Default { get; } = new(null);

    /// <summary>Null for the default board.</summary>
    public string? Name { get; }

    public string Prefix { get; }

    /// <summary>The board in this clone, and its usual place on a remote.</summary>
    public string Board { get; }

    /// <summary>What only sync needs is kept under this.</summary>
    public string Working => Prefix + "clone/";

    /// <summary>The remote's tip as last seen. The board always contains it.</summary>
    public string Seen => Working + "seen";

    /// <summary>Where a fetch lands before it is merged.</summary>
    public string Incoming => Working + "incoming";

    /// <summary>Holds a commit that is not, or not yet, part of the board.</summary>
    public string Candidate => Working + "candidate";

    /// <summary>Holds a commit that is needed only during a merge.</summary>
    public string Scratch => Working + "scratch";

    /// <summary>Unpublished work from before a new epoch is kept under this.</summary>
    public string Aside => Prefix + "aside/";

    /// <summary>Helper refs are kept under this.</summary>
    public string Helpers => Name is null ? "refs/" : Prefix + "helpers/";

    /// <summary>The branch to suggest, and to look at, where a host accepts only branches.</summary>
    public string UsualBranch => $"refs/heads/lane-{Name ?? "board"}";

    /// <summary>The refs of the board that a user names. Names are kept in lower case, as a file system may not tell cases apart.</summary>
    public static BoardRefs Of(string? given) => given?.ToLowerInvariant() switch
    {
        null or DefaultName => Default,
        var name when IsName(name) && Ascii.IsValid(given) => new(name),
        "" => throw LaneException.Usage("The board's name is empty.", $"If it comes from a variable, set that first. The board without a name is '{DefaultName}'."),
        var name when IsDevice(name) => throw LaneException.Invalid("bad_board_name", $"A board can't be called '{given}': Windows allows no folder of that name.", "Choose another name."),
        _ => throw LaneException.Invalid(
            "bad_board_name", $"A board can't be called '{given}'.", $"Use up to {LongestName} of a-z, 0-9, '-' and '_', starting with a letter or a digit."),
    };

    /// <summary>The name of the board whose usual place a ref is, <see cref="DefaultName"/> included. Null for any other ref.</summary>
    public static string? NameAt(string reference) => reference == Default.Board ? DefaultName
        : reference.StartsWith(NamedPrefix, StringComparison.Ordinal) && reference[NamedPrefix.Length..].Split('/') is [var name, "board"] && IsName(name) ? name
        : null;

    /// <summary>The names of the boards in a clone, the default one first.</summary>
    public static List<string> NamesIn(GitRepository repository) =>
    [
        .. repository.Refs.Read(Default.Board) is null ? Array.Empty<string>() : [DefaultName],
        .. repository.Refs.List(NamedPrefix).Select(found => NameAt(found.Name)).OfType<string>(),
    ];

    public static bool IsName(string name) => name.Length is > 0 and <= LongestName && name != DefaultName && !IsDevice(name)
        && name[0] is not ('-' or '_') && name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '-' or '_');

    private static bool IsDevice(string name) => name is "con" or "prn" or "aux" or "nul" || (name is [_, _, _, >= '0' and <= '9'] && name[..3] is "com" or "lpt");
}
