using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Lane.EndToEnd.Reliability;

internal enum ServerFault
{
    None,
    Hangs,
    ForbidsPushes,

    /// <summary>Takes a push in, and closes the connection without an answer.</summary>
    DropsAfterPush,

    /// <summary>As <see cref="DropsAfterPush"/>, and drops every connection from then on.</summary>
    DiesAfterPush,

    DropsBeforePush,
    DropsEverything,
}

/// <summary>Serves a world's remote on the loopback address, through <c>git http-backend</c>, to one user with a password.</summary>
internal sealed class GitHttpServer : IDisposable
{
    public const string Password = "open-sesame";

    private readonly TestWorld world;
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly List<Thread> connections = [];
    private readonly List<TcpClient> clients = [];
    private readonly Thread acceptor;

    public GitHttpServer(TestWorld world)
    {
        this.world = world;
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}/{Path.GetFileName(world.Remote.Path)}";
        acceptor = new Thread(Accept);
        acceptor.Start();
    }

    public string Url { get; }

    public ServerFault Fault { get; set; }

    /// <summary>Makes this server a clone's origin. With a password, the clone gets a credential helper that gives it.</summary>
    public TestRepo Connect(TestRepo repo, string? password = Password)
    {
        repo.Git("remote", "set-url", "origin", Url);
        repo.Git("config", "credential.helper", password is null ? "" : $"!f() {{ echo username=user; echo password={password}; }}; f");
        return repo;
    }

    public void Dispose()
    {
        listener.Dispose();
        acceptor.Join();
        clients.ForEach(client => client.Dispose());
        connections.ForEach(connection => connection.Join());
    }

    private static bool IsDisconnection(Exception error) => error is IOException or SocketException or InvalidOperationException;

    private static string ReadLine(Stream stream)
    {
        var line = new StringBuilder();
        for (int next; (next = stream.ReadByte()) != '\n';)
        {
            line.Append(next < 0 ? throw new EndOfStreamException() : (char)next);
        }

        return line.ToString().TrimEnd('\r');
    }

    private static Dictionary<string, string> ReadHeaders(Stream stream)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (ReadLine(stream).Split(": ", 2) is [var name, var value])
        {
            headers[name] = value;
        }

        return headers;
    }

    private static void Answer(Stream stream, string status, string headers = "", byte[]? body = null) =>
        stream.Write([.. Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\n{headers}Content-Length: {body?.Length ?? 0}\r\nConnection: close\r\n\r\n"), .. body ?? []]);

    private void Accept()
    {
        try
        {
            while (true)
            {
                var client = listener.AcceptTcpClient();
                clients.Add(client);
                connections.Add(new Thread(() => Serve(client)));
                connections[^1].Start();
            }
        }
        catch (Exception error) when (IsDisconnection(error))
        {
            // The server was stopped.
        }
    }

    private void Serve(TcpClient client)
    {
        try
        {
            using (client)
            {
                Serve(client.GetStream());
            }
        }
        catch (Exception error) when (IsDisconnection(error))
        {
            // The client went away.
        }
    }

    private void Serve(Stream stream)
    {
        var request = ReadLine(stream).Split(' ');
        var (method, target, headers, fault) = (request[0], request[1], ReadHeaders(stream), Fault);
        var body = new byte[int.Parse(headers.GetValueOrDefault("Content-Length", "0"))];
        stream.ReadExactly(body);
        var isForPush = target.EndsWith("git-receive-pack", StringComparison.Ordinal);
        var isPush = isForPush && method == "POST";
        if (fault == ServerFault.Hangs)
        {
            stream.CopyTo(Stream.Null);
        }
        else if (fault == ServerFault.DropsEverything || (isPush && fault == ServerFault.DropsBeforePush))
        {
            return;
        }
        else if (headers.GetValueOrDefault("Authorization") != "Basic " + Convert.ToBase64String(Encoding.ASCII.GetBytes($"user:{Password}")))
        {
            Answer(stream, "401 Unauthorized", "WWW-Authenticate: Basic realm=\"test\"\r\n");
        }
        else if (isForPush && fault == ServerFault.ForbidsPushes)
        {
            Answer(stream, "403 Forbidden");
        }
        else
        {
            var output = RunBackend(method, target, headers, body);
            if (isPush && fault is ServerFault.DropsAfterPush or ServerFault.DiesAfterPush)
            {
                Fault = fault == ServerFault.DiesAfterPush ? ServerFault.DropsEverything : fault;
                return;
            }

            var end = output.AsSpan().IndexOf("\r\n\r\n"u8);
            Answer(stream, "200 OK", Encoding.ASCII.GetString(output, 0, end + 2), output[(end + 4)..]);
        }
    }

    private byte[] RunBackend(string method, string target, Dictionary<string, string> headers, byte[] body) => world.Run(world.Root, "git", ["http-backend"], body, new Dictionary<string, string?>
    {
        ["GIT_PROJECT_ROOT"] = world.Root,
        ["GIT_HTTP_EXPORT_ALL"] = "1",
        ["GIT_PROTOCOL"] = headers.GetValueOrDefault("Git-Protocol", ""),
        ["REMOTE_USER"] = "user",
        ["REQUEST_METHOD"] = method,
        ["PATH_INFO"] = target.Split('?')[0],
        ["QUERY_STRING"] = target.Split('?').ElementAtOrDefault(1) ?? "",
        ["CONTENT_TYPE"] = headers.GetValueOrDefault("Content-Type", ""),
        ["CONTENT_LENGTH"] = body.Length.ToString(),
        ["HTTP_CONTENT_ENCODING"] = headers.GetValueOrDefault("Content-Encoding", ""),
    }).StdoutBytes;
}
