using Lane.Documents;

namespace Lane.Cli.Views;

/// <summary>The options that ask for CSV, and the printing of it.</summary>
internal sealed class CsvView
{
    private readonly Option<bool> csv = Define.Flag("--csv", "Print CSV, for a spreadsheet");
    private readonly Option<string> separator = Define.Value("--separator", "S", "With --csv: comma (the default), semicolon or tab");

    public IReadOnlyList<Option> Options => [csv, separator];

    public bool IsAsked(CliContext cli) =>
        !cli.Line.Has(csv) && cli.Line.Has(separator) ? throw cli.Line.Mistake("--separator goes with --csv.")
        : cli.Line.Has(csv) && cli.Output.IsJson ? throw cli.Line.Mistake("--csv and --json can't be given together.")
        : cli.Line.Has(csv);

    /// <summary>Prints rows, the headings first. A file or a pipe gets the text exactly; a terminal gets it made safe.</summary>
    public void Write(CliContext cli, IEnumerable<IEnumerable<string?>> rows)
    {
        var lines = rows.Select(CsvText.For(cli.Line.Get(separator)).Row);
        if (cli.Output.IsTerminal)
        {
            foreach (var line in lines)
            {
                cli.Output.Block(line);
            }

            return;
        }

        foreach (var chunk in lines.Prepend(CsvText.ByteOrderMark).Chunk(256))
        {
            cli.Output.Raw().Write(Encoding.UTF8.GetBytes(string.Concat(chunk)));
        }
    }
}
