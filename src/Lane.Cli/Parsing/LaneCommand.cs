namespace Lane.Cli.Parsing;

/// <summary>A command, with the examples that its help shows.</summary>
internal sealed class LaneCommand : Command
{
    public LaneCommand(string name, string summary, params IEnumerable<Symbol> symbols)
        : base(name, summary)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }
    }

    /// <summary>What the help adds below the summary.</summary>
    public string? Details { get; init; }

    /// <summary>Which tasks the picker offers when the command is given none. By default, those that are not closed.</summary>
    public string? PickerQuery { get; init; }

    public required IReadOnlyList<string> Examples { get; init; }

    public required Action<CliContext> Run { get; init; }
}
