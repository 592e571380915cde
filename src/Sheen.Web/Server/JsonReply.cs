using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Sheen.Catalog;

namespace Sheen.Web;

internal static class JsonReply
{
    private static readonly AnalysisRows Rows = new(Schema.Groups, new Field("distance", "Distance"));

    private static readonly Field[] Facts = [new("tempo_bpm", ""), new("key", ""), new("description", ""), new("group", "")];

    /// <summary>HTTP asks for HEAD wherever there is GET.</summary>
    public static void MapReading(this IEndpointRouteBuilder routes, string pattern, RequestDelegate route) =>
        routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], route);

    /// <summary>Sends one object. It is written in full first, so that a failure on the way can still become an error reply.</summary>
    public static async Task Send(HttpContext context, Action<Utf8JsonWriter> writeProperties, int status = StatusCodes.Status200OK)
    {
        var body = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(body))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        (context.Response.StatusCode, context.Response.ContentLength) = (status, body.WrittenCount);
        context.Response.ContentType = "application/json; charset=utf-8";
        await context.Response.Body.WriteAsync(body.WrittenMemory, context.RequestAborted);
    }

    /// <summary>The row of <c>sheen search</c>, with what a list needs besides.</summary>
    public static void WriteSound(this Utf8JsonWriter json, Sound sound)
    {
        bool temporary = sound.TemporaryName is not null;
        json.WriteString("id", sound.Id.ToString());
        json.WriteString("name", sound.Name);
        json.WriteString("folder", temporary ? null : sound.FolderLabel);
        JsonRows.WriteProperties(json, Rows.Fields, Rows.Row(temporary ? "" : sound.Path, sound.Analysis, sound.Error, sound.Distance));
        JsonRows.WriteProperties(json, Facts, [sound.TempoBpm, sound.Key, sound.Description, (long?)sound.Group]);
        json.WriteStrings("tags", sound.Tags);
        json.WriteString("waveform", sound.Waveform is null ? null : Convert.ToBase64String(sound.Waveform));
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Numbers to draw, so five digits are plenty. NaN becomes null.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        Span<byte> digits = stackalloc byte[32];
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            bool written = value.TryFormat(digits, out int length, "G5", CultureInfo.InvariantCulture) && double.IsFinite(value);
            json.WriteRawValue(written ? digits[..length] : "null"u8, skipInputValidation: true);
        }

        json.WriteEndArray();
    }
}
