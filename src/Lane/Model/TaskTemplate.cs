namespace Lane;

/// <summary>Values, a body and files for new tasks. Use one with <see cref="CreateTask.Template"/>.</summary>
public sealed record TaskTemplate
{
    internal TaskTemplate(string name) => Name = name;

    /// <summary>Its name, in lower case.</summary>
    public string Name { get; }

    /// <summary>What it is for.</summary>
    public string? Description { get; internal init; }

    /// <summary>Whether it comes with lane. The board's own of the same name takes its place.</summary>
    public bool IsBuiltIn { get; internal init; }

    /// <summary>Its file, as <see cref="SaveTemplate.Text"/> takes it.</summary>
    public string Text { get; internal init; } = "";

    /// <summary>The names of the files that it attaches.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];
}
