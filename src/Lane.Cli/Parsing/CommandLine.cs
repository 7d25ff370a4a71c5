using System.CommandLine.Parsing;
using System.Globalization;
using Lane.Cli.Commands;

namespace Lane.Cli.Parsing;

/// <summary>The parsed arguments. A mistake in them is a usage error that names the word at fault.</summary>
internal sealed class CommandLine
{
    public const string QueryName = "QUERY";

    /// <summary>An option remembers each command that it was added to, so a process that runs many lines builds each command once.</summary>
    private static readonly Dictionary<string, Command> Roots = [];

    private readonly Command root;
    private readonly List<string> words;
    private ParseResult result;

    private CommandLine(Command root, List<string> words, LaneCommand? command) => (this.root, this.words, Command, result) = (root, words, command, Parse(root, words));

    public LaneCommand? Command { get; }

    /// <summary>The words after <c>--</c>, which the arguments hold too. Null if there is no <c>--</c>.</summary>
    public string[]? AfterDashes => words.IndexOf("--") is >= 0 and var at ? [.. words[(at + 1)..]] : null;

    private string HelpHint => Command is null ? "See: lane --help" : $"For example: {Command.Examples[0]}   (more: lane {Command.Name} --help)";

    private string SurplusAdvice => Command?.Arguments.FirstOrDefault()?.Name switch
    {
        "IDS" => "Put commas between tasks, and quotes around text with spaces.",
        "ID" => "Name one task, and put quotes around text with spaces.",
        _ => "Put quotes around text with spaces.",
    };

    public static CommandLine Parse(string[] args)
    {
        var root = RootFor(CommandPosition(args) is >= 0 and var at ? args[at] : null);
        var command = root.Subcommands.Count == 0 ? null : (LaneCommand)root.Subcommands[0];
        var options = GlobalOptions.All.Concat(command?.Options ?? []).ToList();
        var line = new CommandLine(root, Prepare(args, options, command), command);
        if (!line.LacksOnlyATask())
        {
            line.Verify();
        }

        return line;
    }

    /// <summary>Known without parsing, so that a line that can't be parsed gets its error as JSON.</summary>
    public static bool AsksForJson(string[] args) => args.TakeWhile(arg => arg != "--").Contains("--json");

    /// <summary>Which of the words names the command, or -1.</summary>
    public static int CommandPosition(string[] args)
    {
        for (var i = 0; i < args.Length; i++)
        {
            if (!args[i].StartsWith('-'))
            {
                return i;
            }

            i += GlobalOptions.All.Any(option => TakesValue(option) && NamesOf(option).Contains(args[i])) ? 1 : 0;
        }

        return -1;
    }

    /// <summary>Runs the command. If its task was left out at a terminal, the person picks one first.</summary>
    public void Run(CliContext cli)
    {
        if (cli.Caller is null && ServerCall.TryRun(cli))
        {
            return;
        }

        if (result.Errors.Count > 0)
        {
            // In "lane comment 42" it is the text that is missing.
            if (result.GetResult(Command!.Arguments[0])?.Tokens is [var first, ..] && Picker.NamesATask(cli, first.Value))
            {
                Verify();
            }

            result = WithTask(Picker.Choose(cli, Command.Arguments[0].Name));
        }

        if (cli.Caller is { } caller)
        {
            caller.Run(cli);
        }
        else
        {
            Command!.Run(cli);
        }
    }

    /// <summary>The words, but for some options that take a value. By now a value that starts with a dash is tied to its option.</summary>
    public List<string> Without(params Option[] options)
    {
        var (kept, i) = (new List<string>(), 0);
        for (; i < words.Count && words[i] != "--"; i++)
        {
            if (!options.SelectMany(NamesOf).Contains(words[i].Split('=')[0]))
            {
                kept.Add(words[i]);
            }
            else if (!words[i].Contains('='))
            {
                i++;
            }
        }

        return [.. kept, .. words.Skip(i)];
    }

    public bool Has(Option option) => result.GetResult(option) is { Implicit: false };

    public string? Get(Option<string> option) => Has(option) ? result.GetValue(option) : null;

    public string? Get(Argument<string> argument) => result.GetValue(argument);

    public string Required(Argument<string> argument) => Get(argument)!;

    public string[] Words(Argument<string[]> argument) => result.GetValue(argument) ?? [];

    /// <summary>The words as one query, or null if there are none.</summary>
    public string? Query(Argument<string[]> argument) => Words(argument) is { Length: > 0 } words ? string.Join(' ', words.Select(word => word.TrimStart())) : null;

    /// <summary>Each use of a repeatable option, as typed.</summary>
    public string[] Uses(Option<string[]> option) => Has(option) ? result.GetValue(option)! : [];

    public List<string> List(Option<string[]> option) => Commas.Split(Uses(option));

    public List<string>? ListIfGiven(Option<string[]> option) => Has(option) ? List(option) : null;

    public List<string> List(Argument<string[]> argument) => Commas.Split(Words(argument));

    public int? Count(Option<string> option) => Get(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count
        : throw Mistake($"{option.Name} takes a whole number, not '{text}'.");

    /// <summary>Refuses options that contradict each other.</summary>
    public void AtMostOne(params Option[] options)
    {
        if (options.Where(Has).Select(option => option.Name).ToList() is { Count: > 1 } given)
        {
            throw Mistake($"{string.Join(" and ", given)} can't be used together.");
        }
    }

    /// <summary>Refuses options that belong to one action of a command, if another was asked for.</summary>
    public void OnlyWith(Argument<string> action, string name, params Option[] options)
    {
        if (Get(action) != name && Array.Find(options, Has) is { } option)
        {
            throw Mistake($"{option.Name} goes only with 'lane {Command!.Name} {name}'.");
        }
    }

    public LaneException Mistake(string message) => LaneException.Usage(message, HelpHint);

    /// <summary>"@name" is a user's text here, never a file of further arguments.</summary>
    private static ParseResult Parse(Command root, List<string> words)
    {
        lock (Roots)
        {
            return root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        }
    }

    /// <summary>Only the command that is named is built, which keeps start-up the same however many there are.</summary>
    private static Command RootFor(string? name)
    {
        lock (Roots)
        {
            if (Roots.TryGetValue(name ?? "-", out var root))
            {
                return root;
            }

            root = new Command("lane");
            if (name is not null)
            {
                root.Add(AllCommands.Create(name));
            }

            foreach (var option in GlobalOptions.All)
            {
                option.Recursive = true;
                root.Add(option);
            }

            root.SetAction(_ => { });
            return Roots[name ?? "-"] = root;
        }
    }

    private static IEnumerable<string> NamesOf(Option option) => option.Aliases.Prepend(option.Name);

    private static bool TakesValue(Option option) => option.ValueType != typeof(bool);

    /// <summary>
    /// Ties an option to a value that starts with a dash, as git does, and refuses an unknown option, which the parser
    /// would otherwise take for a title or a task.
    /// </summary>
    private static List<string> Prepare(string[] args, List<Option> options, LaneCommand? command)
    {
        var prepared = new List<string>();
        for (var i = 0; i < args.Length; i++)
        {
            var arg = args[i];
            if (arg == "--")
            {
                return [.. prepared, .. args[i..]];
            }

            var name = arg.Split('=')[0];

            // In a query, -label:wip is a condition. The space hides it from the parser, for which -status:done is -s and more.
            if (arg is ['-', not '-', ..] && arg.AsSpan().ContainsAny(":<>= ") && command?.Arguments.Any(argument => argument.Name == QueryName) == true && !options.Exists(known => NamesOf(known).Contains(name)))
            {
                prepared.Add(" " + arg);
                continue;
            }

            if (name is not (['-', '-', >= 'A' and <= 'z', ..] or ['-', >= 'A' and <= 'z', ..]) || name.Any(char.IsWhiteSpace))
            {
                prepared.Add(arg);
                continue;
            }

            // -n10 is -n 10.
            var option = options.Find(known => NamesOf(known).Contains(name)) ?? options.Find(known => TakesValue(known) && NamesOf(known).Contains(name[..2]) && name[2..].All(char.IsAsciiDigit))
                ?? throw LaneException.Usage(
                    $"lane{(command is null ? "" : " " + command.Name)} has no option {name}.",
                    $"{Names.Suggest(options.SelectMany(NamesOf).Where(known => known.Length > 2), name)}If it is text, put -- before it. See: lane {(command is null ? "" : command.Name + " ")}--help");
            var value = !TakesValue(option) || !NamesOf(option).Contains(name) ? null
                : arg != name ? arg[(name.Length + 1)..]
                : ++i < args.Length ? args[i]
                : throw LaneException.Usage($"{name} needs a value.", $"Give it as: {name} {option.HelpName}");
            prepared.AddRange(value is null ? [arg] : value.StartsWith('-') || value == command?.Name ? [$"{name}={value}"] : [name, value]);
        }

        return prepared;
    }

    private bool LacksOnlyATask() => result.Errors.Count > 0 && Command?.Arguments is [{ Name: "ID" or "IDS" }, ..] && !Has(GlobalOptions.Json) && Picker.IsPossible && WithTask("1").Errors.Count == 0;

    private ParseResult WithTask(string task)
    {
        var at = words.IndexOf(Command!.Name) + 1;
        return Parse(root, [.. words[..at], task, .. words[at..]]);
    }

    private void Verify()
    {
        if (result.Errors.Count == 0 || Has(GlobalOptions.Help))
        {
            return;
        }

        throw Mistake(result.Errors[0].SymbolResult switch
        {
            _ when result.UnmatchedTokens is [var extra, ..] => $"'{extra}' is one word too many. {SurplusAdvice}",
            ArgumentResult { Tokens.Count: 0, Argument.Name: var name } => $"lane {Command?.Name} needs {name}.",
            OptionResult { IdentifierTokenCount: > 1, Option.Name: var name } => $"{name} was given more than once.",
            _ => result.Errors[0].Message,
        });
    }
}
