' Written by "calcserver install excel". Which program starts is fixed in CsSettings: no
' workbook, sheet or file beside a workbook is ever asked.
Option Explicit
Option Private Module

Private Const UDF_MODULE As String = "calcserver.frontends.excel.udfs"
Private Const BUTTON_MODULE As String = "calcserver.frontends.excel.buttons"
Private Const SECONDS_BETWEEN_STARTS As Long = 20

Private mPython As Object
Private mFailedAt As Date
Private mFault As String

' A failure is a real error, because SUM and MAX skip text.
Public Function CsCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim i As Long
    CsCall = CVErr(xlErrValue)
    For i = LBound(arguments) To UBound(arguments)
        If IsObject(arguments(i)) Then
            ' Value2 would give the first area alone.
            If arguments(i).Areas.Count > 1 Then Exit Function
            arguments(i) = arguments(i).Value2
        End If
    Next i
    CsCall = Ask(functionName, arguments)
End Function

' The cell goes as a range, so that its formula can be read.
Public Function CsInspect(ByVal functionName As String, ByVal arguments As Variant) As Variant
    CsInspect = Ask(functionName, arguments)
    If Len(mFault) > 0 Then CsInspect = CsNoPython() & mFault
End Function

' Twice, because the Python process may have ended since the last call.
Private Function Ask(ByVal functionName As String, ByRef arguments As Variant) As Variant
    Dim attempt As Long
    Ask = CVErr(xlErrValue)
    On Error Resume Next
    For attempt = 1 To 2
        If Not Connected() Then Exit Function
        Err.Clear
        Ask = mPython.CallUDF(UDF_MODULE, functionName, arguments)
        If Err.Number = 0 Then Exit Function
        mFault = Err.Description
        Set mPython = Nothing
    Next attempt
End Function

' After a failure it waits, or each of a thousand cells would try to start Python.
Private Function Connected() As Boolean
    On Error GoTo failed
    If mPython Is Nothing Then
        If (CDbl(Now) - CDbl(mFailedAt)) * 86400# < SECONDS_BETWEEN_STARTS Then Exit Function
        Set mPython = CsStartPython()
    End If
    mFault = ""
    Connected = True
    Exit Function
failed:
    mFault = Err.Description
    mFailedAt = Now
End Function

Public Sub CsPress(ByVal action As String, ByVal book As Object, Optional ByVal choice As String = "")
    Dim alerts As Boolean, target As Variant, fault As String
    If action = "diagnose" Then
        ' In a console of its own, since it must work when Python cannot be reached.
        Shell CsDoctorCommand(), vbNormalFocus
        Exit Sub
    End If
    If Not book Is Nothing Then Set target = book
    mFailedAt = 0
    If IsError(Ask("CS_VERSION", Array())) Then
        MsgBox CsNoPython() & mFault, vbExclamation, "calcserver"
        Exit Sub
    End If
    ' Otherwise a long analysis brings up "waiting for another application".
    alerts = Application.DisplayAlerts
    Application.DisplayAlerts = False
    On Error Resume Next
    mPython.CallUDF BUTTON_MODULE, "press", Array(action, Application, target, choice)
    fault = Err.Description
    On Error GoTo 0
    Application.DisplayAlerts = alerts
    If Len(fault) > 0 Then MsgBox CsNoPython() & fault, vbExclamation, "calcserver"
End Sub

Public Sub CsRibbon(ByVal control As IRibbonControl)
    CsPress control.Tag, ActiveWorkbook
End Sub

Public Sub CsRibbonNew(ByVal control As IRibbonControl)
    CsPress "new_workbook", ActiveWorkbook, control.Tag
End Sub

' A link to the add-in of another computer, or one of our workbooks with no link yet.
Public Function CsIsUnbound(ByVal book As Object) As Boolean
    Dim links As Variant, link As Variant, item As Object, isLinked As Boolean
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If LCase$(link) = LCase$(ThisWorkbook.FullName) Then
                isLinked = True
            ElseIf LCase$(link) Like "*" & LCase$(ThisWorkbook.Name) Then
                CsIsUnbound = True
            End If
        Next link
    End If
    If isLinked Or CsIsUnbound Then Exit Function
    For Each item In book.Names
        If LCase$(item.Name) Like CS_NAME_PREFIX & "*" Then CsIsUnbound = True
    Next item
End Function

Public Sub CsDescribe(ByVal functionName As String, ByVal about As String, ByVal arguments As Variant)
    If UBound(arguments) < LBound(arguments) Then
        Application.MacroOptions Macro:=CsQualified(functionName), Description:=about, Category:=CS_CATEGORY
    Else
        Application.MacroOptions Macro:=CsQualified(functionName), Description:=about, _
            Category:=CS_CATEGORY, ArgumentDescriptions:=arguments
    End If
End Sub

Private Function CsQualified(ByVal functionName As String) As String
    CsQualified = "'" & ThisWorkbook.Name & "'!" & functionName
End Function

' Source code is ASCII, to load under any code page: "~00F1" stands for that Unicode character.
Public Function CsText(ByVal escaped As String) As String
    Dim parts As Variant, i As Long, result As String
    If Len(escaped) = 0 Then Exit Function
    parts = Split(escaped, "~")
    result = parts(0)
    For i = 1 To UBound(parts)
        result = result & ChrW$(CLng("&H" & Left$(parts(i), 4))) & Mid$(parts(i), 5)
    Next i
    CsText = result
End Function
