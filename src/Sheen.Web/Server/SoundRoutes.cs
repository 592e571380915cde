using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Sheen.Audio;
using Sheen.Catalog;
using static System.FormattableString;

namespace Sheen.Web;

/// <summary>The routes about one sound. Each takes an id, and none takes a path.</summary>
internal sealed class SoundRoutes(SoundFinder sounds, Scratch scratch)
{
    public const long MaxUploadBytes = 200_000_000;

    public static ApiException TooLarge() =>
        new(StatusCodes.Status413PayloadTooLarge, $"the file is larger than {MaxUploadBytes / 1_000_000} MB; use a shorter excerpt");

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapReading("/sounds/{id}", context => JsonReply.Send(context, json => json.WriteSound(sounds.Find(Parameters.IdOf(context)))));
        api.MapReading("/sounds/{id}/plots", SendPlots);
        api.MapPost("/sounds/{id}/shape", Shape);
        api.MapPost("/sounds/{id}/excite", Excite);
        api.MapPost("/uploads", Upload);
    }

    private static string ResultName(Sound original, string change) => $"{Path.GetFileNameWithoutExtension(original.Name)} ({change}).wav";

    /// <summary>Null for brightness, which is a scale but not one of the words.</summary>
    private static Word? WordNamed(string scale) => scale == BrightnessMeasure.Score.Name ? null
        : Array.FindIndex(WordScale.All, word => word.Column.Name == scale) is >= 0 and int index ? (Word)index
        : throw new QueryException($"scale must be one of {string.Join(", ", Quantity.Scales.Select(s => s.Name))}, not '{scale}'");

    private static Task SendResult(HttpContext context, Sound sound, EffectResult result) => JsonReply.Send(
        context,
        json =>
        {
            json.WriteStartObject("sound");
            json.WriteSound(sound);
            json.WriteEndObject();
            json.WriteBoolean("reached", result is not ShapeResult { Reached: false });
            json.WriteNumber("turned_down_db", Math.Round(result.TurnedDownDb, 2));
            json.WriteString("note", result.Note);
        },
        StatusCodes.Status201Created);

    private Task SendPlots(HttpContext context) =>
        JsonReply.Send(context, json => SoundPlots.Write(json, sounds.OnDisk(context), context.RequestAborted));

    private async Task Shape(HttpContext context)
    {
        var parameters = new Parameters(context);
        string scale = parameters.Text("scale") ?? BrightnessMeasure.Score.Name;
        Word? word = WordNamed(scale);
        (ShapeTarget target, string change) = (parameters.Number("brightness", -500, 500), parameters.Number("by", -500, 500), word) switch
        {
            (double score, null, null) => (ShapeTarget.Brightness(score), Invariant($"brightness {score:0.#}")),
            (null, double by, null) => (ShapeTarget.By(by), Invariant($"{(by < 0 ? "darker" : "brighter")} {Math.Abs(by):0.#}")),
            (null, double by, Word known) => (ShapeTarget.By(known, by), Invariant($"{scale} {by:+0.#;-0.#;0}")),
            _ => throw new QueryException("give one target: brightness, or by with a scale"),
        };
        await Render(context, change, (input, output) => AudioEffects.Shape(input, output, target, null, context.RequestAborted));
    }

    private Task Excite(HttpContext context)
    {
        double amount = new Parameters(context).Number("amount", 0, 1) ?? Exciter.Bright;
        string change = Invariant($"excited {amount:0.##}");
        return Render(context, change, (input, output) => AudioEffects.Excite(input, output, amount, null, context.RequestAborted));
    }

    private async Task Render(HttpContext context, string change, Func<string, string, EffectResult> effect)
    {
        Sound original = sounds.OnDisk(context);
        EffectResult? result = null;
        Sound sound = await scratch.Add(
            ScratchKind.Result,
            ResultName(original, change),
            path => Task.FromResult(result = effect(original.Path, path)),
            context.RequestAborted);
        await SendResult(context, sound, result!);
    }

    private async Task Upload(HttpContext context)
    {
        if (context.Request.ContentLength > MaxUploadBytes)
        {
            throw TooLarge();
        }

        string name = Path.GetFileName(new Parameters(context).Text("name") ?? "upload");
        Sound sound = await scratch.Add(ScratchKind.Upload, name, Receive, context.RequestAborted);
        await JsonReply.Send(context, json => json.WriteSound(sound), StatusCodes.Status201Created);

        async Task Receive(string path)
        {
            await using FileStream file = File.Create(path);
            await context.Request.Body.CopyToAsync(file, context.RequestAborted);
        }
    }
}
