namespace Lane.Cli.Commands;

internal static class GetRefsCommand
{
    public static LaneCommand Create()
    {
        var name = Define.Required("REF", "The name it was stored under");
        return new("get-refs", "Print a payload that set-refs stored", name)
        {
            Examples = ["lane get-refs plans/login.md"],
            Run = cli =>
            {
                var (output, content) = (cli.Output, cli.Board.GetHelperRef(cli.Line.Required(name)));
                if (output.IsJson)
                {
                    var isText = System.Text.Unicode.Utf8.IsValid(content);
                    output.Json(("ref", cli.Line.Required(name)), ("content", isText ? Encoding.UTF8.GetString(content) : Convert.ToBase64String(content)), ("encoding", isText ? "utf-8" : "base64"));
                }
                else if (output.IsTerminal)
                {
                    output.Block(Encoding.UTF8.GetString(content));
                }
                else
                {
                    output.Raw().Write(content);
                }
            },
        };
    }
}
