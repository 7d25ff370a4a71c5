namespace Lane;

/// <summary>How to start a board.</summary>
public sealed record InitOptions
{
    /// <summary>The board's name. By default it is the name of the repository's folder.</summary>
    public string? Name { get; init; }

    /// <summary>The statuses in order, each as <c>name</c> or <c>name:category</c>. Empty means the usual ones.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>The settings to start with. <see cref="Statuses"/> replaces its statuses.</summary>
    public Preset? Preset { get; init; }

    /// <summary>Whether a board of files gives numbers, though two branches may then give the same. A board in refs always does.</summary>
    public bool Numbers { get; init; }

    /// <summary>The board's ref on the remote, such as <c>refs/heads/lane-board</c> for a host that accepts only branches.</summary>
    public string? Ref { get; init; }
}
