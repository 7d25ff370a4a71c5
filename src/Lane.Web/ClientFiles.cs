namespace Lane.Web;

/// <summary>The web board's own files, and the description of the API. They are part of the program.</summary>
internal static class ClientFiles
{
    /// <summary>The terminal emulator makes its own style sheets. No text of a task can: its HTML is escaped.</summary>
    private const string PagePolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static Reply Contract() => new(Embedded("openapi.json")!);

    public static Reply Page() => Read("index.html") with { Policy = PagePolicy };

    /// <summary>An asset's name has a hash of its content, so a browser may keep it.</summary>
    public static Reply Asset(string name) => Read("assets/" + name) with { IsForEver = true };

    private static Reply Read(string name) =>
        new(FromFolder(name) ?? Embedded("client/" + name) ?? throw LaneException.NotFound("not_found", "The web board has no such file.", "Load the page again."))
        {
            Type = Path.GetExtension(name) switch
            {
                ".html" => "text/html; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                ".css" => "text/css; charset=utf-8",
                ".txt" => "text/plain; charset=utf-8",
                ".svg" => "image/svg+xml",
                ".woff2" => "font/woff2",
                _ => AttachmentReply.ImageType(name) ?? Reply.Bytes,
            },
        };

    private static byte[]? Embedded(string name)
    {
        using var stream = typeof(ClientFiles).Assembly.GetManifestResourceStream(name);
        var content = stream is null ? null : new byte[stream.Length];
        stream?.ReadExactly(content);
        return content;
    }

    /// <summary>A debug build serves the folder that <c>LANE_WEB_DIR</c> names, so that work on the client needs no build of the program.</summary>
    private static byte[]? FromFolder(string name)
    {
        var folder = (string?)null;
#if DEBUG
        folder = Environment.GetEnvironmentVariable("LANE_WEB_DIR");
#endif
        return folder is not { Length: > 0 } ? null
            : Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Where(path => Path.GetRelativePath(folder, path) == name).Select(File.ReadAllBytes).FirstOrDefault();
    }
}
