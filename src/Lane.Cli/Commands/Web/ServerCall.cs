using Lane.Code;
using Lane.Documents;
using Lane.Git;
using Lane.Storage;
using Lane.Web;

namespace Lane.Cli.Commands;

/// <summary>Has a server run the command, under this user's name and with this machine's files, and prints what it printed.</summary>
internal static class ServerCall
{
    /// <summary>A board that is named on the line is meant, whatever the environment says.</summary>
    public static string? UrlOf(CommandLine line) =>
        line.Get(GlobalOptions.Server) ?? (line.Has(GlobalOptions.Board) || line.Has(GlobalOptions.Personal) ? null : Environment.GetEnvironmentVariable("LANE_SERVER"));

    /// <summary>False if the command is to run here.</summary>
    public static bool TryRun(CliContext cli)
    {
        var (line, url) = (cli.Line, UrlOf(cli.Line));

        // Git runs the hooks and the merge driver, in whatever environment it has.
        if (url is not { Length: > 0 } || line.Command!.Name is "help" or "agentname" or "demo" or "skill" or "completion" or "hook" or "merge-driver" || (line.Command.Name == "serve" && !line.Has(GlobalOptions.Server)))
        {
            return false;
        }

        Run(cli, url);
        return true;
    }

    private static void Run(CliContext cli, string url)
    {
        var (line, output) = (cli.Line, cli.Output);
        ServedWords.RequireCommand(line.Command!.Name);
        var client = new ServerClient(url, Environment.GetEnvironmentVariable(Gate.TokenVariable));
        var named = cli.NamedActor();
        var call = new CommandCall(line.Without(GlobalOptions.Server, GlobalOptions.Directory), named ?? UserName(cli))
        {
            IsNamed = named is not null,
            Place = Place(cli),
            Task = Environment.GetEnvironmentVariable(CurrentTask.Variable),
            Columns = output.IsTerminal ? output.Width : null,
            UsesColor = output.IsTerminal && StandardStream.Error.IsTerminal && output.UsesColor,
        };

        // To attach, it matters which of the words are files.
        List<string> files = line.Command is { Name: "attach", Arguments: [Argument<string> first, Argument<string[]> rest] }
            ? [.. line.Words(rest).Prepend(line.Get(first)).OfType<string>()]
            : [.. line.Command.Options.OfType<Option<string>>().Where(option => option.Name == ServedWords.BodyFile).Select(line.Get).OfType<string>()];
        foreach (var name in files.Where(name => name != "-" && cli.HasFile(name)))
        {
            call.Files[name] = Read(cli, name, "file");
        }

        var answer = client.Run(call);
        while (answer.Needs is var (name, what))
        {
            // Whatever a server asks for, it gets only what the user named.
            var isNamed = files.Contains(name) || (name == "-" && (line.Command.Name == "batch" || call.Arguments.Any(word => word == "-" || word.EndsWith("=-", StringComparison.Ordinal))));
            call.Files[name] = isNamed && !call.Files.ContainsKey(name) ? Read(cli, name, what)
                : throw new LaneException(ErrorKind.Remote, "bad_server", "The server asked for a file that the command doesn't name.", "It was not sent. Check the server's address.");
            answer = client.Run(call);
        }

        output.Raw().Write(answer.Output);
        Array.ForEach(answer.Errors.Split('\n')[..^1], output.ErrorLine);
        cli.ExitCode = answer.ExitCode;
    }

    private static byte[] Read(CliContext cli, string name, string what) =>
        name == "-" && cli.Line.Command!.Name is "batch" or "attach" ? LargeInput.ReadAll(cli.Input(what), Limits.FileBytes, "input") : [.. cli.ReadFile(name, Limits.FileBytes, what)];

    private static string UserName(CliContext cli)
    {
        try
        {
            return GitSettings.Read(new GitRunner(Path.GetFullPath(cli.Directory), null, allowPrompts: false, cli.Cancellation)).UserName;
        }
        catch (LaneException error) when (error.Code == "no_git")
        {
            return new GitSettings().UserName;
        }
    }

    /// <summary>Tells this worktree, or this folder if it is in none, from every other without giving its path away.</summary>
    private static string Place(CliContext cli)
    {
        var folder = Directory.Exists(cli.Directory) ? Posix.RealPath(Path.GetFullPath(cli.Directory)) : throw GitRepository.NotFound(cli.Directory);
        return Ids.Derive($"{Environment.MachineName}\n{Files.BoardFolder.TopOf(folder) ?? folder}");
    }
}
