using System.Net;
using System.Runtime.InteropServices;
using Lane.Web;

namespace Lane.Cli.Commands;

internal static class ServeCommand
{
    public static LaneCommand Create()
    {
        var port = Define.Value("--port", "N", $"0 for any that is free (default: {ServerAddress.UsualPort}, or any if that is taken)");
        var readOnly = Define.Flag("--read-only", "Refuse every change");
        var publicUrl = Define.Value("--public-url", "URL", "The https address of a proxy in front of it; agents' runs are then hidden");
        var host = Define.Value("--host", "ADDRESS", "Listen there in place of 127.0.0.1, for a proxy on another machine");
        return new("serve", "Serve the web board and the HTTP API", port, readOnly, publicUrl, host, WriteFlags.DryRun)
        {
            Details = "Run 'lane serve', and open the link that it prints. It goes on until Ctrl-C. Every request needs the token in that link, or the one that LANE_TOKEN sets. "
                + "With that token, 'lane --server URL COMMAND' works on the served board from anywhere. A dry run only checks the options and the board.",
            Examples = ["lane serve --port 8080 --read-only --dry-run", "lane serve --public-url https://board.example.com --dry-run"],
            Run = cli =>
            {
                var line = cli.Line;
                var address = ServerAddress.Parse(line.Get(host), line.Count(port), line.Get(publicUrl));
                var chosen = Environment.GetEnvironmentVariable(Gate.TokenVariable)?.Trim() is { Length: > 0 } given ? Gate.RequireUsable(given, isPublic: address.PublicUrl is not null) : null;
                var name = cli.Board.GetConfig().Name;
                if (!line.Has(WriteFlags.DryRun))
                {
                    Serve(cli, address, chosen, line.Has(readOnly));
                }
                else if (cli.Output.IsJson)
                {
                    cli.Output.Json([("url", null), .. WriteView.DryRunKey(cli)]);
                }
                else
                {
                    cli.Output.Confirm($"Dry run, nothing served: {name} would be, on {address.Host}.");
                }
            },
        };
    }

    private static void Serve(CliContext cli, ServerAddress address, string? chosen, bool isReadOnly)
    {
        var (output, token) = (cli.Output, Gate.NewToken());
        (StandardStream.Input.IsUnattended, Preferences.AreIgnored) = (true, true);
        using var stop = new CancellationTokenSource();
        PosixSignalRegistration On(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            // A second one doesn't wait for the writes under way.
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });

        using PosixSignalRegistration interrupt = On(PosixSignal.SIGINT), terminate = On(PosixSignal.SIGTERM);
        var served = new ServedBoard(cli.Open, cli.BoardOptions, isReadOnly);
        void Notice(string text)
        {
            lock (output)
            {
                output.Notice(text);
            }
        }

        using var site = new Site(served, new ServedCommands(served), new Gate(address, chosen is null ? [token] : [chosen, token]), Notice, stop.Token);
        using var server = new WebServer(address, site.Answer);
        var own = $"http://{(address.Host.Equals(IPAddress.Any) || address.Host.Equals(IPAddress.IPv6Any) ? $"localhost:{server.EndPoint.Port}" : server.EndPoint)}";
        var url = address.PublicUrl?.GetLeftPart(UriPartial.Authority) ?? own;
        lock (output)
        {
            // The user's own token outlasts the server, so it is never printed. A browser gets one that doesn't.
            var link = $"{url}/#token={token}";
            if (output.IsJson)
            {
                output.Json(("url", url), ("link", link), ("port", server.EndPoint.Port));
            }
            else
            {
                output.Line(chosen is null ? link : url);
            }

            output.Flush();
            output.Notice($"Serving {cli.Board.GetConfig().Name}{(isReadOnly ? ", read-only," : "")} on {server.EndPoint} until Ctrl-C. {(chosen is null ? "Open the link in a browser." : $"For a browser: {link}")}");
        }

        stop.Token.WaitHandle.WaitOne();
    }
}
