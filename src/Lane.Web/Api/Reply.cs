namespace Lane.Web;

/// <summary>A whole answer. Unless it says otherwise, it is JSON that no browser keeps, shows as a page or lets another site use.</summary>
internal sealed record Reply(ReadOnlyMemory<byte> Content)
{
    public const string Bytes = "application/octet-stream";
    private const string Inert = "sandbox; default-src 'none'; frame-ancestors 'none'";

    public int Status { get; init; } = StatusCodes.Status200OK;

    public string Type { get; init; } = "application/json; charset=utf-8";

    public string Policy { get; init; } = Inert;

    public string? Disposition { get; init; }

    public bool IsForEver { get; init; }

    /// <summary>An error, with the place in a batch apart from the reason.</summary>
    public static Reply Of(LaneException error)
    {
        var cause = error.InnerException as LaneException;
        var place = cause is not null && error.Message.Split(": ", 2) is [var lead, var rest] && rest == cause.Message && lead.Split(' ') is ["Line" or "Item", _] ? lead : null;
        return new(Json.Object(json => json.WriteError(place is null ? error : cause, place))) { Status = StatusOf(error) };
    }

    public static void Protect(IHeaderDictionary headers)
    {
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Inert, "nosniff", "no-store");
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"], headers["Cross-Origin-Opener-Policy"]) = ("no-referrer", "same-origin", "same-origin");
    }

    public async Task Send(HttpResponse response)
    {
        (response.StatusCode, response.ContentType, response.ContentLength) = (Status, Type, Content.Length);
        (response.Headers.ContentSecurityPolicy, response.Headers.ContentDisposition) = (Policy, Disposition);
        response.Headers.CacheControl = IsForEver ? "private, max-age=31536000, immutable" : "no-store";
        response.Headers.WWWAuthenticate = Status == StatusCodes.Status401Unauthorized ? "Bearer" : null;
        await response.Body.WriteAsync(Content);
    }

    private static int StatusOf(LaneException error) => (error.Kind, error.Code) switch
    {
        (_, "bad_token") => StatusCodes.Status401Unauthorized,
        (_, "too_large") => StatusCodes.Status413PayloadTooLarge,
        (_, "wrong_method") => StatusCodes.Status405MethodNotAllowed,
        (ErrorKind.Refused, "read_only" or "loopback_only" or "bad_host" or "bad_origin") or (_, "not_served") => StatusCodes.Status403Forbidden,
        (ErrorKind.Usage or ErrorKind.Invalid, _) => StatusCodes.Status400BadRequest,
        (ErrorKind.NotFound or ErrorKind.NothingToPick, _) => StatusCodes.Status404NotFound,
        (ErrorKind.Refused, _) => StatusCodes.Status409Conflict,
        (ErrorKind.Remote, _) => StatusCodes.Status502BadGateway,
        _ => StatusCodes.Status500InternalServerError,
    };
}
