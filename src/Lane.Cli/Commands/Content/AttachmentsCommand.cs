namespace Lane.Cli.Commands;

internal static class AttachmentsCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var name = Define.Optional("NAME", "The one to write to standard output; REV/NAME if two have that name");
        var output = Define.Value("--output|-o", "PATH", "Save it as this file, or in this folder");
        var overwrite = Define.Flag("--overwrite", "Replace a file that is there");
        return new("attachments", "List a task's attachments, or get one", task, name, output, overwrite)
        {
            Examples = ["lane attachments 42", "lane attachments 42 build.log", "lane attachments 42 build.log --output ."],
            Run = cli =>
            {
                var line = cli.Line;
                if (line.Has(overwrite) && !line.Has(output))
                {
                    throw line.Mistake("--overwrite goes with --output PATH.");
                }

                if (line.Get(name) is not { } chosen)
                {
                    List(cli.Output, line.Has(output) ? throw line.Mistake("--output needs the NAME of an attachment.") : cli.Board.GetAttachments(cli.TaskOrCurrent(task)));
                    return;
                }

                var (file, content) = cli.Board.ReadAttachment(line.Required(task), chosen);
                if (line.Get(output) is { } path and not "-")
                {
                    Save(cli, file, content, path, line.Has(overwrite));
                }
                else
                {
                    Print(cli.Output, file, content);
                }
            },
        };
    }

    private static JsonObject Json(Attachment file, params (string, object?)[] more) => new([("name", file.Name), ("rev", file.Rev), ("size", file.Size), .. more]);

    private static string Size(long? bytes) => bytes switch { < 1 << 10 => $"{bytes} B", < 1 << 20 => $"{bytes / 1024.0:0.0} KiB", _ => $"{bytes / 1048576.0:0.0} MiB" };

    private static void List(Output output, IReadOnlyList<Attachment> files)
    {
        if (output.IsJson)
        {
            output.Json(("attachments", files.Select(file => Json(file))), ("total", files.Count));
        }
        else if (output.IsTerminal && files.Count > 0)
        {
            Table.Write(
                output,
                new Column("NAME", [.. TaskSheet.NamesOf(files).Select(name => new Span[] { name })], Least: 10),
                new Column("SIZE", [.. files.Select(file => new Span[] { Size(file.Size) })]));
        }
        else
        {
            TaskSheet.NamesOf(files).Zip(files).ToList().ForEach(row => output.Row(row.First, $"{row.Second.Size}", row.Second.Rev));
        }

        if (files.Count == 0 && output.IsTerminal && !output.IsJson)
        {
            output.Notice("It has no attachments. Add one with: lane attach ID FILE");
        }
    }

    private static void Print(Output output, Attachment file, byte[] content)
    {
        if (output.IsJson)
        {
            output.Json(("attachment", Json(file, ("base64", (Action<System.Text.Json.Utf8JsonWriter>)(json => json.WriteBase64StringValue(content))))));
        }
        else if (!output.IsTerminal)
        {
            output.Raw().Write(content);
        }
        else if (System.Text.Unicode.Utf8.IsValid(content) && !content.Contains((byte)0))
        {
            output.Block(Documents.TextDecoder.Decode(content));
        }
        else
        {
            throw LaneException.Usage($"'{file.Name}' is not text, so it is not written to a terminal.", "Save it with --output PATH, or send it to a file or a pipe.");
        }
    }

    private static void Save(CliContext cli, Attachment file, byte[] content, string given, bool overwrite)
    {
        // A name on the board is someone else's text, so it chooses no folder.
        var shown = Directory.Exists(Path.Combine(cli.Directory, given)) ? Path.Combine(given, Path.GetFileName(file.Name)) : given;
        var path = Path.GetFullPath(shown, Path.GetFullPath(cli.Directory));
        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw LaneException.NotFound("no_file", $"The folder of '{shown}' doesn't exist.", "Make it first, or give another path.");
        }

        if (Directory.Exists(path) || (!overwrite && Path.Exists(path)))
        {
            throw LaneException.Invalid("file_exists", $"'{shown}' exists already.", Directory.Exists(path) ? "Give another path." : "Give another path, or replace it with --overwrite.");
        }

        // A full disk must leave neither half a file nor a gap where the old one was.
        var temporary = Path.Combine(Path.GetDirectoryName(path)!, $".lane-{Ids.New()}");
        try
        {
            File.WriteAllBytes(temporary, content);
            File.Move(temporary, path, overwrite);
        }
        finally
        {
            File.Delete(temporary);
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json(("attachment", Json(file, ("path", path))));
        }
        else
        {
            cli.Output.Confirm($"Saved {shown} ({Size(file.Size)})");
        }
    }
}
